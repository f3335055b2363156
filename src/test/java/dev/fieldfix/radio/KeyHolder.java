package dev.fieldfix.radio;

import dev.fieldfix.model.BeliefFuzz;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.testing.FuzzTarget;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * A link behind which four neighbours have the site key and say anything. Its script is a row of
 * pieces, each the messages of one frame. A piece's mode gives the sender (bits 0-1), the hops
 * (2-3), the pause (4-5), and whether the piece is a whole frame before its tag (6) or with it (7).
 */
public final class KeyHolder implements RadioLink {
  private static final List<String> IDS = List.of("A0", "A1", "N2", "N3");
  private static final int[] HOPS = {Frame.NO_ROUTE, 0, 1, 2};
  private static final long[] PAUSE_MILLIS = {1, 30, 250, 1100};
  private static final int BYTES = 1200;

  public final ManualClock clock = new ManualClock(1_800_000_000L * Field.SECOND);
  private final Frame in = new Frame(BYTES, Field.key().derive("fieldfix frames"));
  private final Frame out = new Frame(BYTES, Field.key().derive("fieldfix frames"));
  private int waitingBytes;
  private long nonce;
  private long serial;

  /** Returns a script for each sample frame, and a long one with beliefs and ranges. */
  public static List<byte[]> scripts() throws IOException {
    List<byte[]> scripts = new ArrayList<>();
    var all = new ByteArrayOutputStream();
    for (String line :
        Files.readAllLines(Path.of("src/test/resources/formats/radio-frames-v1.txt"))) {
      scripts.add(FuzzTarget.piece(0x10, HexFormat.of().parseHex(line.split(" ")[2])));
      all.write(scripts.get(scripts.size() - 1));
    }
    byte[] name = ByteBuffer.allocate(8).putInt(Names.keyOf("A0")).putInt(0x0200_4130).array();
    all.write(message(0, Kind.NAME, name));
    all.write(message(1, Kind.ROUTE, ByteBuffer.allocate(8).putInt(Names.keyOf("me")).array()));
    all.write(message(2, Kind.ANCHOR, new byte[18]));
    all.write(message(3, Kind.CONCERN, new byte[13]));
    int sender = 0;
    for (byte[] belief : new BeliefFuzz().seeds()) {
      all.write(message(0x20 | sender++ % IDS.size(), Kind.BELIEF, belief));
    }
    scripts.add(all.toByteArray());
    return scripts;
  }

  public RadioBuilder radio(Names names) {
    return SiteRadio.builder(this, Field.key(), names, 1).peers(8);
  }

  /** Has the neighbours prove themselves to a radio that {@code poll} polls, and then speak. */
  public void play(byte[] script, Runnable poll) {
    while (nonce == 0) {
      poll.run();
      clock.advance(10 * Field.MILLI);
    }
    for (String id : IDS) {
      out.begin(Frame.NO_ROUTE, Names.keyOf(id), serial++);
      out.add(Kind.ANSWER, 0, Long.BYTES, 0).putLong(nonce);
      waitingBytes = out.seal();
      poll.run();
    }
    for (ByteBuffer rest = ByteBuffer.wrap(script); rest.hasRemaining(); ) {
      int mode = rest.get();
      out.begin(HOPS[mode >> 2 & 3], Names.keyOf(IDS.get(mode & 3)), serial++);
      ((mode & 0xC0) == 0 ? out.bytes : out.bytes.clear()).put(FuzzTarget.nextPiece(rest));
      waitingBytes = mode < 0 ? out.bytes.position() : out.seal();
      poll.run();
      clock.advance(PAUSE_MILLIS[mode >> 4 & 3] * Field.MILLI);
      poll.run();
    }
  }

  @Override
  public boolean send(byte[] frame, int length) {
    System.arraycopy(frame, 0, in.array, 0, length);
    FuzzTarget.require(in.open(length) == null, "the radio sent a malformed frame");
    while (in.nextMessage()) {
      nonce = in.kind == Kind.CHALLENGE ? in.bytes.getLong() : nonce;
    }
    return true;
  }

  @Override
  public int receive(byte[] into) {
    int length = waitingBytes;
    System.arraycopy(out.array, 0, into, 0, length);
    waitingBytes = 0;
    return length;
  }

  @Override
  public int maxFrameBytes() {
    return 64;
  }

  @Override
  public long airTimeNanos(int length) {
    return 1000L * length;
  }

  @Override
  public double dutyCycle() {
    return 1;
  }

  @Override
  public int poll(long nowNanos) {
    return 0;
  }

  @Override
  public boolean isWorking() {
    return true;
  }

  @Override
  public String describe() {
    return "a script";
  }

  @Override
  public void close() {}

  private static byte[] message(int mode, Kind kind, byte[] body) {
    byte[] message =
        Arrays.copyOf(new byte[] {(byte) kind.ordinal(), (byte) body.length}, 4 + body.length);
    System.arraycopy(body, 0, message, 4, body.length);
    return FuzzTarget.piece(mode, message);
  }
}

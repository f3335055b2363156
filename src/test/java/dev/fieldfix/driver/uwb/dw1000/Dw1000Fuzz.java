package dev.fieldfix.driver.uwb.dw1000;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.fieldfix.model.Names;
import dev.fieldfix.testing.FuzzTarget;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The driver hears a peer that has the key and echoes its nonces. A piece's mode gives the kind of
 * frame (bits 0-2) that it is the body of, or that it is a whole frame with any tag (7).
 */
public final class Dw1000Fuzz implements FuzzTarget {
  private static final int MOST_BYTES = 125;

  @Override
  public List<byte[]> seeds() {
    byte[] id = "peer".getBytes(US_ASCII);
    var stamps = new Frame(new byte[MOST_BYTES], Field.KEY);
    stamps.putStamps(0, 190_000_000, 380_000_000);
    var script = new ByteArrayOutputStream();
    for (Frame.Kind kind :
        List.of(
            Frame.Kind.POLL,
            Frame.Kind.FINAL,
            Frame.Kind.RESULT,
            Frame.Kind.HELLO,
            Frame.Kind.RESPONSE,
            Frame.Kind.REPORT)) {
      byte[] body = new byte[3 * Stamps.BYTES];
      System.arraycopy(stamps.bytes, Frame.BODY, body, 0, body.length);
      script.writeBytes(
          FuzzTarget.piece(
              kind.ordinal(), kind == Frame.Kind.FINAL || kind == Frame.Kind.RESPONSE ? id : body));
    }
    return List.of(
        script.toByteArray(), FuzzTarget.piece(0x80, Arrays.copyOf(stamps.bytes, stamps.seal())));
  }

  @Override
  public void accept(byte[] input) {
    var field = new Field();
    field.settings = field.settings.withRate(200);
    Field.Host host = field.add("tag", 0, 0);
    host.key = (message, offset, length) -> 0;
    host.restart();
    Transceiver peer = field.bareRadio(5, 0);
    var out = new Frame(new byte[MOST_BYTES], host.key);
    out.from = Names.keyOf("peer");
    out.to = Names.keyOf("tag");
    field.air.tap(
        (frame, length) -> {
          var heard = new Frame(frame, host.key);
          out.echo = heard.open(length) == null && heard.from == out.to ? heard.nonce : out.echo;
        });
    for (ByteBuffer rest = ByteBuffer.wrap(input); rest.hasRemaining(); field.run(0.003)) {
      int mode = rest.get();
      byte[] piece = FuzzTarget.nextPiece(rest);
      if (mode < 0) {
        peer.send(piece, Math.min(piece.length, MOST_BYTES), field.clock.nanos());
      } else {
        out.kind = Frame.Kind.values()[(mode & 7) % Frame.Kind.values().length];
        out.nonce++;
        out.bodyLength = Math.min(piece.length, MOST_BYTES - Frame.BODY - Long.BYTES);
        System.arraycopy(piece, 0, out.bytes, Frame.BODY, out.bodyLength);
        peer.send(out.bytes, out.seal(), field.clock.nanos());
      }
    }
    host.driver.describe();
    host.ranges.forEach(
        range -> FuzzTarget.require(Math.abs(range.metres) < 1000, "an impossible range"));
  }
}

package dev.fieldfix.driver.radio;

import dev.fieldfix.hal.ReconnectingLine;
import dev.fieldfix.model.Log;
import dev.fieldfix.testing.FuzzTarget;
import dev.fieldfix.testing.PlayedLine;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** The XBee driver takes any bytes. Pieces of an odd mode are framed, to get past the checksum. */
public final class XbeeFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return Stream.of(
            "880141500002",
            "880141500001",
            "8b017d84000001",
            "8a00",
            "81000228024869",
            "900013a20040522baa7d84015278")
        .map(data -> FuzzTarget.piece(1, HexFormat.of().parseHex(data)))
        .toList();
  }

  @Override
  public void accept(byte[] input) {
    ByteBuffer wire = ByteBuffer.allocate(8 * input.length);
    var framing = new XbeeFraming();
    byte[] frame = new byte[XbeeFraming.LARGEST_FRAME];
    for (ByteBuffer rest = ByteBuffer.wrap(input); rest.hasRemaining(); ) {
      int mode = rest.get();
      byte[] piece = FuzzTarget.nextPiece(rest);
      framing.escaped = (mode & 2) == 0;
      wire.put(
          (mode & 1) == 0
              ? piece
              : Arrays.copyOf(frame, framing.encode(piece, piece.length, frame)));
    }
    var line = new ReconnectingLine("port", () -> new PlayedLine(wire.flip()), warning -> {});
    var link = new XbeeLink(line, XbeeFirmware.IEEE802154, 9600, Double.NaN, Log.NONE);
    for (int i = 0; i < 8 || wire.hasRemaining(); i++) {
      link.poll(i * 700_000_000L);
      link.send(frame, Math.min(link.receive(frame), link.maxFrameBytes()));
    }
    link.describe();
  }
}

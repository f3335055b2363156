package dev.fieldfix.driver.adc;

import static dev.fieldfix.testing.FuzzTarget.require;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.testing.FuzzTarget;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Any file gives levels, or a refusal that names it. */
public final class WavFuzz implements FuzzTarget {
  private Path file;

  @Override
  public List<byte[]> seeds() {
    return List.of(wav(1, 8), wav(1, 16), wav(1, 24), wav(3, 32), wav(3, 64));
  }

  @Override
  public void accept(byte[] input) throws IOException {
    if (file == null) {
      file = Files.createTempFile("fuzz", ".wav");
      file.toFile().deleteOnExit();
    }
    Band band = input.length % 2 == 0 ? Band.ALL : new Band(2, 20);
    var levels = new WavLevels(Channel.of("sound", 0).withBand(band), 0.1, new Names(4), Log.NONE);
    try {
      levels.add(Files.write(file, input));
      levels.forEach(0, level -> require(!Double.isInfinite(level.decibels), "an infinite level"));
    } catch (BadInputException refusal) {
      require(refusal.getMessage().startsWith(file.toString()), refusal.getMessage());
    }
  }

  private static byte[] wav(int encoding, int bits) {
    int dataBytes = 240;
    ByteBuffer wav = ByteBuffer.allocate(44 + dataBytes).order(ByteOrder.LITTLE_ENDIAN);
    wav.put("RIFF".getBytes(US_ASCII)).putInt(36 + dataBytes).put("WAVEfmt ".getBytes(US_ASCII));
    wav.putInt(16).putShort((short) encoding).putShort((short) 1).putInt(80).putInt(10 * bits);
    wav.putShort((short) (bits / 8))
        .putShort((short) bits)
        .put("data".getBytes(US_ASCII))
        .putInt(dataBytes);
    while (wav.hasRemaining()) {
      wav.putFloat((float) Math.sin(wav.position()));
    }
    return wav.array();
  }
}

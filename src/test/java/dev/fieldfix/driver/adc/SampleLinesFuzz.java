package dev.fieldfix.driver.adc;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.testing.FuzzTarget;
import dev.fieldfix.testing.PlayedLine;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A serial sensor's driver takes any bytes. The first says: counted (1), signed (2), levels (4).
 */
public final class SampleLinesFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return List.of(
        FuzzTarget.seed(0, "500,512\r\n530,490\r\n".repeat(20)),
        FuzzTarget.seed(3, "1 a:-5 b:7\n2 a:9 b:-7\n5 a:0 b:1\n".repeat(10)),
        FuzzTarget.seed(4, "-40.5;-41\n".repeat(30)));
  }

  @Override
  public void accept(byte[] input) {
    ByteBuffer rest = ByteBuffer.wrap(input);
    int mode = rest.hasRemaining() ? rest.get() : 0;
    var format = new LineFormat(40, (mode & 4) == 0 ? 10 : 0, (mode & 2) != 0, (mode & 1) != 0, 2);
    Meters meters =
        Meters.of(
            1,
            new Names(4),
            ShakeFuzz.LEVELS,
            Log.NONE,
            Channel.of("a", 0),
            Channel.of("b", 1).withBand(new Band(1, 10)));
    var sensor = new SerialSensor("port", () -> new PlayedLine(rest), format, meters);
    for (long nanos = 0; rest.hasRemaining(); nanos += 150_000_000) {
      sensor.poll(nanos);
    }
    sensor.describe();
  }
}

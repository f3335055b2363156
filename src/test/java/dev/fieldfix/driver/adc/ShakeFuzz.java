package dev.fieldfix.driver.adc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.fieldfix.hal.Datagrams;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.testing.FuzzTarget;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;

/** A Shake's driver takes any datagrams. A piece's mode is the pause before it, in 10 ms. */
public final class ShakeFuzz implements FuzzTarget {
  /** Checks that each level is a number. */
  static final Inputs LEVELS =
      new Inputs() {
        @Override
        public void onLevel(Level level) {
          FuzzTarget.require(Double.isFinite(level.decibels), "a level that is no number");
        }
      };

  @Override
  public List<byte[]> seeds() {
    var script = new ByteArrayOutputStream();
    for (int i = 0; i < 4; i++) {
      String packet = "{'EHZ', 1800000000." + 2 * i + ", 100, -20, 7".repeat(7) + "}";
      script.writeBytes(FuzzTarget.piece(20, packet.getBytes(US_ASCII)));
    }
    return List.of(script.toByteArray());
  }

  @Override
  public void accept(byte[] input) {
    ByteBuffer rest = ByteBuffer.wrap(input);
    var socket =
        new Datagrams() {
          @Override
          public int receive(byte[] into) {
            return ByteBuffer.wrap(into).put(FuzzTarget.nextPiece(rest)).position();
          }
        };
    Channel channel = Channel.of("ground", RaspberryShake.input("EHZ")).withBand(new Band(1, 20));
    var shake =
        new RaspberryShake(
            "port", socket, 100, Meters.of(1, new Names(4), LEVELS, Log.NONE, channel));
    for (long nanos = 0; rest.hasRemaining(); ) {
      nanos += (rest.get() & 0xFF) * 10_000_000L;
      shake.poll(nanos);
    }
    shake.describe();
  }
}

package dev.fieldfix.driver.uwb.dw1000;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.hal.SpiDevice;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.dw1000.Dw1000Air;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class StartUpTest {
  /** Returns each write in hex, with a bar wherever the bus rests for a millisecond. */
  private static String writes() {
    var clock = new ManualClock(0);
    var chip = new Dw1000Air(clock, 1).add(Body.at(0, 0, 0));
    var log = new StringBuilder();
    var spy =
        new SpiDevice() {
          @Override
          public void transfer(byte[] send, byte[] receive, int length) {
            log.append(send[0] < 0 ? HexFormat.of().formatHex(send, 0, length) + " " : "");
            chip.transfer(send, receive, length);
          }

          @Override
          public void setSpeed(int hertz) {
            chip.setSpeed(hertz);
          }
        };
    var startUp = new StartUp(new RegisterBus(spy), chip.resetPin(), Dw1000Settings.MOBILE);
    while (!startUp.isDone()) {
      log.append(startUp.poll(clock.nanos()) ? "| " : "");
      clock.advance(1_000_000);
    }
    return log.toString();
  }

  @Test
  void theBusRestsWhileTheAlwaysOnMemoryIsSavedAndWhileResetIsHeld() {
    assertThat(writes()).contains("ec0200 ec0202 | f60300 | f603f0 ");
  }

  @Test
  void afterTheMicrocodeTheClocksAreReleasedLowByteFirst() {
    assertThat(writes()).contains("f60103 ed060080 | b600 | f60102 ec0a00 ");
  }

  @Test
  void channelFiveHasTheTransmitterValuesOfTheCurrentManual() {
    assertThat(writes()).contains("e80ce33f1e00 ", "ea0bb5 ");
  }
}

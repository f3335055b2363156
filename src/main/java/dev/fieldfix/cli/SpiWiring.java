package dev.fieldfix.cli;

import dev.fieldfix.hal.SpiChip;
import dev.fieldfix.hal.SpiPort;
import dev.fieldfix.io.Config;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The keys that every SPI device's table has: {@code provider}, {@code bus}, {@code chip_select},
 * {@code select_pin} and {@code speed}. Reading them opens nothing.
 */
final class SpiWiring {
  private static final int LAST_HEADER_PIN = 27;
  private static final int SLOWEST_HERTZ = 100_000;

  /** MISO, MOSI and clock of each bus. Bus 2 does not reach the header. */
  private static final int[][] BUS_PINS = {
    {9, 10, 11}, {19, 20, 21}, {}, {1, 2, 3}, {5, 6, 7}, {13, 14, 15}, {19, 20, 21}
  };

  /** The kernel's chip selects of each bus, unless an overlay moves them. */
  private static final int[][] SELECT_PINS = {
    {8, 7}, {18, 17, 16}, {}, {0, 24}, {4, 25}, {12, 26}, {18, 27}
  };

  private final Config table;
  private final String device;
  private final SpiPort port;
  private final Map<String, Integer> pins = new LinkedHashMap<>();

  /**
   * Reads the keys.
   *
   * @param device what messages call the chip, such as "the DW1000"
   * @param mode its SPI mode, 0 to 3
   */
  SpiWiring(Config table, String device, int mode, int defaultHertz, int fastestHertz) {
    this.table = table;
    this.device = device;
    String provider = table.choice("provider", "direct", List.of("direct", "linuxfs"));
    port =
        new SpiPort(
            provider.equals("direct") ? SpiPort.Provider.DIRECT : SpiPort.Provider.LINUXFS,
            table.integer("bus", 0, 0, BUS_PINS.length - 1),
            table.integer("chip_select", 0, 0, 2),
            pin("select_pin"),
            mode,
            table.integer("speed", defaultHertz, SLOWEST_HERTZ, fastestHertz));
  }

  /** Reads a further pin of the device, which is {@link SpiPort#NO_PIN} if absent or -1. */
  int pin(String key) {
    int pin = table.integer(key, SpiPort.NO_PIN, SpiPort.NO_PIN, LAST_HEADER_PIN);
    if (pin != SpiPort.NO_PIN) {
      pins.put(key, pin);
    }
    return pin;
  }

  int hertz() {
    return port.hertz();
  }

  /** Claims the bus, the kernel's chip select (which moves even if unused) and every pin read. */
  void claim(PinClaims claims) {
    for (int pin : BUS_PINS[port.bus()]) {
      claims.share(pin, "part of SPI bus " + port.bus(), table, "bus");
    }
    int[] selects = SELECT_PINS[port.bus()];
    if (port.chipSelect() < selects.length) {
      claims.claim(
          selects[port.chipSelect()], "the chip select of " + device, table, "chip_select");
    }
    pins.forEach((key, pin) -> claims.claim(pin, "the " + key + " of " + device, table, key));
  }

  /** Opens the chip and makes its driver, which then owns it. If that fails, nothing stays open. */
  <T> T open(Function<SpiChip, T> driver) {
    SpiChip chip = SpiChip.open(port);
    try {
      return driver.apply(chip);
    } catch (RuntimeException e) {
      chip.close();
      throw e;
    }
  }
}

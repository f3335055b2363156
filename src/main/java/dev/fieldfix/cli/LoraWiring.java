package dev.fieldfix.cli;

import dev.fieldfix.driver.radio.LoraSettings;
import dev.fieldfix.driver.radio.Sx1276Link;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.RadioLink;
import java.util.List;

/** The keys of {@code link = "sx1276"}. */
final class LoraWiring {
  private static final double NORTH_AMERICA_FROM_MHZ = 902;
  private static final int USUAL_SPI_HERTZ = 5_000_000;
  private static final int FASTEST_SPI_HERTZ = 10_000_000;

  private final SpiWiring spi;
  private final int resetPin;
  private final LoraSettings settings;
  private final Log log;

  LoraWiring(Config table, Log log) {
    this.log = log;
    spi = new SpiWiring(table, "the SX1276", 0, USUAL_SPI_HERTZ, FASTEST_SPI_HERTZ);
    resetPin = spi.pin("reset_pin");
    // Never read, but the chip drives them, so that no other device may have them.
    List.of("dio0_pin", "dio1_pin", "dio2_pin").forEach(spi::pin);
    settings = settings(table, log);
  }

  LoraSettings settings() {
    return settings;
  }

  void claim(PinClaims claims) {
    spi.claim(claims);
  }

  RadioLink open() {
    return spi.open(chip -> new Sx1276Link(chip, chip.output(resetPin, true), settings, log));
  }

  private static LoraSettings settings(Config table, Log log) {
    table.allow(
        "frequency_mhz",
        "spreading_factor",
        "bandwidth_khz",
        "coding_rate",
        "power_dbm",
        "sync_word",
        "frame_bytes");
    if (!table.has("frequency_mhz")) {
      throw table.refuse(
          "frequency_mhz", "is missing; give your country's, such as 868.1 (Europe) or 915 (USA)");
    }
    double megahertz = table.number("frequency_mhz", Double.NaN, 137, 1020);
    boolean american = megahertz >= NORTH_AMERICA_FROM_MHZ;
    int bandwidth = table.integer("bandwidth_khz", american ? 500 : 125, 125, 500);
    if (bandwidth != 125 && bandwidth != 250 && bandwidth != 500) {
      throw table.refuse("bandwidth_khz", "must be 125, 250 or 500");
    }
    if (american && bandwidth < 500) {
      log.warning("in the USA a fixed LoRa channel must be 500 kHz wide; check bandwidth_khz");
    }
    long hertz = Math.round(megahertz * 1e6);
    return new LoraSettings(
        hertz,
        table.integer("spreading_factor", 7, 7, 12),
        bandwidth,
        table.integer("coding_rate", 5, 5, 8),
        table.integer("power_dbm", 14, 2, 17),
        table.integer("sync_word", 0x12, 0, 0xFF),
        table.integer("frame_bytes", 64, 64, 255),
        dutyCycle(table, LoraSettings.dutyCycleAt(hertz, bandwidth), !american));
  }

  private static double dutyCycle(Config table, double ofBand, boolean isLimit) {
    double duty = table.number("duty_cycle", ofBand, RadioWiring.LEAST_DUTY_CYCLE, 1);
    if (Double.isNaN(duty)) {
      throw table.refuse(
          "frequency_mhz",
          "puts the channel wholly inside no band whose rules fieldfix knows;"
              + " use 868.1 or 915, or give the duty_cycle that your country allows");
    }
    if (isLimit && duty > ofBand) {
      throw table.refuse(
          "duty_cycle", "is above this band's limit of " + ofBand + "; 869.525 MHz allows 0.1");
    }
    return duty;
  }
}

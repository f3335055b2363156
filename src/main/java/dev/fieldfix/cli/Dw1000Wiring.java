package dev.fieldfix.cli;

import dev.fieldfix.driver.uwb.dw1000.Dw1000;
import dev.fieldfix.driver.uwb.dw1000.Dw1000Settings;
import dev.fieldfix.driver.uwb.dw1000.Station;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.radio.SiteKey;
import java.security.SecureRandom;
import java.util.List;
import java.util.stream.IntStream;

/** The {@code [uwb]} table with {@code format = "dw1000"}. Reading it opens nothing. */
final class Dw1000Wiring {
  static final String FORMAT = "dw1000";

  private static final String KEY_PURPOSE = "fieldfix ranging";
  private static final int FASTEST_HERTZ = 20_000_000;

  private final SpiWiring spi;
  private final int resetPin;
  private final Dw1000Settings settings;
  private final boolean hasRate;

  Dw1000Wiring(Config table) {
    Dw1000Settings usual = Dw1000Settings.MOBILE;
    spi = new SpiWiring(table, "the DW1000", 0, usual.spiHertz(), FASTEST_HERTZ);
    resetPin = spi.pin("reset_pin");
    hasRate = table.has("rate");
    settings =
        new Dw1000Settings(
            Integer.parseInt(table.choice("channel", "" + usual.channel(), List.of("2", "5"))),
            table.bool("long_range", usual.longRange()),
            (long) table.number("tx_power", 0, 0, 0xFFFFFFFFL),
            spi.hertz(),
            table.number("rate", usual.rate(), 0.1, 200),
            table.integer("max_exchange_ms", usual.maxExchangeMillis(), 30, 1000));
    table.allow("format");
  }

  void claim(PinClaims claims) {
    spi.claim(claims);
  }

  /** Opens the device. A node that is one of the site's anchors starts few exchanges. */
  Device open(int self, Names names, Site site, SiteKey key, Inputs inputs, Log log) {
    List<Integer> anchors = IntStream.range(0, site.size()).mapToObj(site::key).toList();
    Station station =
        new Station(self, names, anchors, key.derive(KEY_PURPOSE), new SecureRandom().nextLong());
    Dw1000Settings chosen =
        !hasRate && anchors.contains(self)
            ? settings.withRate(Dw1000Settings.ANCHOR.rate())
            : settings;
    return spi.open(
        chip -> new Dw1000(chip, chip.openDrain(resetPin), chosen, station, inputs, log));
  }
}

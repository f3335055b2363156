package dev.fieldfix.cli;

import dev.fieldfix.driver.radio.XbeeFirmware;
import dev.fieldfix.driver.radio.XbeeLink;
import dev.fieldfix.hal.ReconnectingLine;
import dev.fieldfix.hal.SerialPorts;
import dev.fieldfix.io.Config;
import dev.fieldfix.io.KeyFile;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.radio.RadioBuilder;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The {@code [radio]} table. Reading it checks it and loads the key, and opens no device. */
final class RadioWiring {
  /** The smallest share of the air with which a radio still works. */
  static final double LEAST_DUTY_CYCLE = 0.001;

  private static final int DEFAULT_PEERS = 2048;
  private static final int MOST_PEERS = 65_536;
  private static final String CREDENTIAL = "site.key";
  private static final Path SYSTEM_KEY = Path.of("/etc/fieldfix/site.key");

  private final Supplier<RadioLink> opener;
  private final Consumer<PinClaims> pins;
  private final int peers;
  private final SiteKey key;
  private final Log log;

  private RadioWiring(Config table, Supplier<RadioLink> opener, Consumer<PinClaims> pins, Log log) {
    this.pins = pins;
    this.opener = opener;
    this.log = log;
    peers = table.integer("max_peers", DEFAULT_PEERS, 1, MOST_PEERS);
    table.rejectUnknownKeys();
    key = key(table, log);
  }

  /** Returns whether the table asks for a link. With only a key file, it serves DW1000 ranging. */
  static boolean isWanted(Config table) {
    return table.keys().size() > (table.has("key_file") ? 1 : 0);
  }

  static RadioWiring read(Config table, Log log) {
    String link = table.choice("link", table.string("link"), List.of("udp", "xbee", "sx1276"));
    // Asking for a key makes it known, so that each link need list only its own.
    List.of("key_file", "max_peers", "duty_cycle").forEach(table::has);
    if (link.equals("sx1276")) {
      LoraWiring lora = new LoraWiring(table, log);
      return new RadioWiring(table, lora::open, lora::claim, log);
    }
    Supplier<RadioLink> opener = link.equals("udp") ? UdpWiring.read(table, log) : xbee(table, log);
    return new RadioWiring(table, opener, claims -> {}, log);
  }

  /** Loads {@code key_file}, or else systemd's credential {@code site.key}, or the system's key. */
  static SiteKey key(Config table, Log log) {
    String folder = System.getenv("CREDENTIALS_DIRECTORY");
    Path credential = folder == null ? SYSTEM_KEY : Path.of(folder, CREDENTIAL);
    Path file = Files.exists(credential) ? credential : SYSTEM_KEY;
    if (table.has("key_file")) {
      file = table.path("key_file");
    }
    // systemd grants a credential through an access list, which shows as the group's permission.
    boolean isCredential = folder != null && file.startsWith(folder);
    return new SiteKey(KeyFile.read(file, isCredential ? Log.NONE : log));
  }

  /** Claims the link's pins, so that a clash with another device is refused. */
  void claim(PinClaims claims) {
    pins.accept(claims);
  }

  /** Opens the link alone, for a check of the wiring. */
  RadioLink openLink() {
    return opener.get();
  }

  /** Opens the link and starts a new session. Closing the finished radio closes the link. */
  RadioBuilder open(Names names) {
    long seed = new SecureRandom().nextLong();
    return SiteRadio.builder(openLink(), key, names, seed).peers(peers).log(log);
  }

  private static Supplier<RadioLink> xbee(Config table, Log log) {
    table.allow("port", "baud", "firmware");
    String port = table.string("port");
    int baud = table.integer("baud", 9600, 1200, 921_600);
    List<String> names = List.of("802.15.4", "series1", "digimesh", "zigbee");
    XbeeFirmware firmware =
        switch (table.choice("firmware", "802.15.4", names)) {
          case "series1" -> XbeeFirmware.SERIES1;
          case "digimesh" -> XbeeFirmware.DIGIMESH;
          case "zigbee" -> XbeeFirmware.ZIGBEE;
          default -> XbeeFirmware.IEEE802154;
        };
    double duty = table.number("duty_cycle", Double.NaN, LEAST_DUTY_CYCLE, 1);
    return () -> {
      var line = new ReconnectingLine(port, SerialPorts.opener(port, baud), log::warning);
      return new XbeeLink(line, firmware, baud, duty, log);
    };
  }
}

package dev.fieldfix.cli;

import dev.fieldfix.gateway.Gateway;
import dev.fieldfix.gateway.GatewaySettings;
import dev.fieldfix.hal.ServiceNotifier;
import dev.fieldfix.io.Config;
import dev.fieldfix.io.InputFile;
import dev.fieldfix.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "gateway",
    description = "Collect a site, store it, serve the map, and publish to MQTT.",
    footer = {
      "",
      "Examples:",
      "  fieldfix gateway --key site.key",
      "  fieldfix gateway --config /etc/fieldfix/gateway.toml"
    })
final class GatewayCommand extends Subcommand {
  private static final long WATCH_MILLIS = 100;
  private static final String USUAL_RADIO = "radio = {link = 'udp', multicast = '239.255.70.70'}";

  @Option(names = "--config", paramLabel = "FILE", description = "The configuration, in TOML.")
  @Nullable Path configFile;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "The site key. With no [radio] configured, listen to UDP group 239.255.70.70.")
  @Nullable Path key;

  @Option(names = "--port", paramLabel = "N", description = "The map's port. The default is 8080.")
  @Nullable Integer port;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description = "The SQLite file. With no radio, the map plays it back.")
  @Nullable Path history;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Config config = config();
    GatewaySettings settings = settings(config);
    Config table = config.table("radio");
    RadioWiring radio = table.keys().isEmpty() ? null : RadioWiring.read(table, console());
    config.rejectUnknownKeys();
    if (radio == null && history == null && !settings.merges()) {
      throw new BadInputException(
          "the gateway has nothing to listen to; give --key FILE (from 'fieldfix keygen FILE') to"
              + " hear nodes by UDP multicast, or --config FILE with a [radio] table");
    }
    try (StopSignal stop = new StopSignal();
        ServiceNotifier systemd = ServiceNotifier.of(System.getenv());
        Gateway gateway =
            radio == null
                ? Gateway.start(settings, console())
                : Gateway.start(settings, radio::open, console())) {
      systemd.ready();
      gateway.onProgress(systemd::progress);
      console()
          .info("the map is at " + gateway.address() + " and the history in " + settings.history());
      while (!stop.isRaised()) {
        gateway.requireRunning();
        Thread.sleep(WATCH_MILLIS);
      }
    }
    return 0;
  }

  private Config config() throws IOException {
    Config config = Config.empty();
    if (configFile != null) {
      config = Config.read(configFile);
      Path folder = configFile.toAbsolutePath().resolveSibling("");
      for (String board : config.strings("board")) {
        config = config.over(Boards.load(board, folder));
      }
    }
    if (key == null) {
      return config;
    }
    if (!config.table("radio").has("link")) {
      config = config.over(inline(USUAL_RADIO));
    }
    String file = Toml.tomlEscape(key.toAbsolutePath().toString()).toString();
    return inline("radio.key_file = \"" + file + "\"").over(config);
  }

  private static Config inline(String toml) {
    var text = new ByteArrayInputStream(toml.getBytes(StandardCharsets.UTF_8));
    return Config.read(Path.of("--key"), InputFile.of(Path.of("-"), text));
  }

  private GatewaySettings settings(Config config) {
    GatewaySettings settings = GatewaySettings.read(config, console());
    if (port != null && (port < 0 || port > 65_535)) {
      throw new BadInputException("--port must be from 1 to 65535, or 0 for any that is free");
    }
    if (port != null) {
      settings.port(port);
    }
    return history == null ? settings : settings.history(history);
  }
}

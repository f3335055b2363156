package dev.fieldfix.gateway;

import dev.fieldfix.io.Config;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.sim.Air;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Gateways in this process, and nodes that reach them over simulated air. */
final class TestSite implements AutoCloseable {
  static final byte[] SECRET = new byte[SiteKey.BYTES];

  final Air air = new Air(Clock.system(), 1).link(1200, 0, 1);
  final Walkers walkers = new Walkers(SECRET);
  final List<String> warnings = new CopyOnWriteArrayList<>();
  private final List<Gateway> gateways = new ArrayList<>();
  private final Path folder;

  TestSite(Path folder) {
    this.folder = folder;
  }

  Web start(String id, String toml) throws IOException {
    return start(id, toml, air.join());
  }

  /** Starts a gateway on a free port. One of the same id finds the same history. */
  Web start(String id, String toml, RadioLink link) throws IOException {
    Path file = Files.writeString(folder.resolve(id + ".toml"), "id = '" + id + "'\n" + toml);
    GatewaySettings settings = GatewaySettings.read(Config.read(file), warnings::add);
    settings.port(0).history(folder.resolve(id + ".db"));
    gateways.add(Gateway.start(settings, link, new SiteKey(SECRET), warnings::add));
    return new Web(newest().address());
  }

  Gateway newest() {
    return gateways.get(gateways.size() - 1);
  }

  Walkers.Walker walk(String id) {
    return walkers.add(id, air.join());
  }

  void stopGateways() throws IOException {
    for (Gateway gateway : gateways) {
      gateway.close();
    }
    gateways.clear();
  }

  @Override
  public void close() throws IOException, InterruptedException {
    walkers.close();
    stopGateways();
  }
}

package dev.fieldfix.cli;

import dev.fieldfix.driver.uwb.dw1000.Dw1000;
import dev.fieldfix.driver.uwb.dw1000.Dw1000Settings;
import dev.fieldfix.driver.uwb.dw1000.Station;
import dev.fieldfix.io.KeyFile;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.dw1000.Dw1000Air;
import dev.fieldfix.sim.dw1000.Dw1000Emulator;
import dev.fieldfix.testing.FakeHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Four anchors that run in real time, and at (3, 4) a chip for a process to drive. */
final class Dw1000Bench implements AutoCloseable {
  final Dw1000Emulator chip;
  final FakeHeader header;

  private final Path folder;
  private final ScheduledExecutorService hosts = Executors.newSingleThreadScheduledExecutor();

  Dw1000Bench(Path folder) throws IOException {
    this.folder = folder;
    Clock clock = Clock.system();
    var air = new Dw1000Air(clock, 1);
    chip = air.add(Body.at(3, 4, 0));
    header = new FakeHeader(folder, chip);
    header.wire(24, chip.resetPin());
    KeyFile.create(folder.resolve("site.key"));
    var key = new SiteKey(KeyFile.read(folder.resolve("site.key"), Log.NONE));
    var table = new StringBuilder("id,x,y\n");
    var patient = new Dw1000Settings(5, false, 0, 8_000_000, 2, 1000);
    List<Dw1000> anchors = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      table.append("A" + i + "," + 10 * (i % 2) + "," + 10 * (i / 2) + "\n");
      var own = air.add(Body.at(10 * (i % 2), 10 * (i / 2), 0));
      var names = new Names(10);
      var station =
          new Station(names.intern("A" + i), names, List.of(), key.derive("fieldfix ranging"), i);
      anchors.add(new Dw1000(own, own.resetPin(), patient, station, Inputs.NONE, Log.NONE));
    }
    Files.writeString(folder.resolve("anchors.csv"), table);
    Runnable poll =
        () -> {
          synchronized (header) {
            anchors.forEach(anchor -> anchor.poll(clock.nanos()));
          }
        };
    hosts.scheduleWithFixedDelay(poll, 0, 1, TimeUnit.MILLISECONDS);
  }

  /** Writes the configuration of the process's node. It is patient, for the sake of slow hosts. */
  Path config(String provider) throws IOException {
    return Files.writeString(
        folder.resolve("node.toml"),
        """
        id = "tag"
        board = "pi-dwm1000"
        anchors = "anchors.csv"
        [uwb]
        provider = "%s"
        bus = 5
        max_exchange_ms = 1000
        [radio]
        key_file = "site.key"
        """
            .formatted(provider));
  }

  @Override
  public void close() throws IOException {
    hosts.shutdownNow();
    header.close();
  }
}

package dev.fieldfix.cli.demo;

import dev.fieldfix.gateway.Gateway;
import dev.fieldfix.gateway.GatewaySettings;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The field in real time, with a gateway on its radio that serves the map on loopback. */
public final class LiveDemo {
  private static final long REST_NANOS = 4_000_000;

  /** After a longer stall the field carries on from where it was, and does not rush. */
  private static final long MOST_BEHIND_NANOS = 200_000_000;

  private static final String CONFIG =
      """
      version = 1
      id = "demo"
      history = { file = "history.db", max_megabytes = 100 }
      map = { floor_plan = "plan.svg", floor_plan_area = [-2, -2, 66, 42] }
      """;

  private LiveDemo() {}

  /**
   * Runs until {@code stop} says so. The history is in a temporary folder, which goes at the end.
   *
   * @param port the map's, or 0 for any that is free
   * @param serving is told the map's address
   */
  public static void run(long seed, int port, Log log, Consumer<URI> serving, BooleanSupplier stop)
      throws IOException {
    Path folder = Files.createTempDirectory("fieldfix-demo-");
    try {
      Simulation simulation = new Simulation(seed, log);
      Hardware hardware = simulation.hardware();
      GatewaySettings settings = settings(folder, log).port(port);
      try (Gateway gateway =
          Gateway.start(settings, hardware.joinRadio(), hardware.siteKey(), log)) {
        serving.accept(gateway.address());
        keepPace(simulation, gateway, stop);
      }
    } finally {
      remove(folder);
    }
  }

  private static void keepPace(Simulation simulation, Gateway gateway, BooleanSupplier stop) {
    long originNanos = System.nanoTime() - simulation.nanos();
    while (!stop.getAsBoolean()) {
      long wallNanos = System.nanoTime();
      originNanos = Math.max(originNanos, wallNanos - simulation.nanos() - MOST_BEHIND_NANOS);
      simulation.runUntil(wallNanos - originNanos);
      gateway.requireRunning();
      LockSupport.parkNanos(REST_NANOS - (System.nanoTime() - wallNanos));
    }
  }

  private static GatewaySettings settings(Path folder, Log log) throws IOException {
    Files.writeString(folder.resolve("plan.svg"), plan(Field.VEHICLE));
    Config config = Config.read(Files.writeString(folder.resolve("gateway.toml"), CONFIG));
    Names names = new Names(Field.MEMBERS.size());
    return GatewaySettings.read(config, log).anchors(Field.survey(names), names);
  }

  /** Draws the field and its road over the configuration's area, with y downwards. */
  private static String plan(Road road) {
    return """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="-2 -42 68 44">
        <rect x="-2" y="-42" width="68" height="44" rx="1" fill="#6a4" fill-opacity=".12"/>
        <ellipse cx="%s" cy="%s" rx="%s" ry="%s" fill="none" stroke="#987" stroke-opacity=".3"
         stroke-width="3"/>
        </svg>
        """
        .formatted(road.centreX(), -road.centreY(), road.halfX(), road.halfY());
  }

  private static void remove(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}

package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.estimate.cooperative.Window;
import dev.fieldfix.estimate.cooperative.onboard.CooperativeSettings;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.Space;
import java.util.List;
import java.util.Locale;

/** The {@code [cooperation]} table. A node with a radio cooperates without it. */
final class CooperationWiring implements Wiring {
  static final String TABLE = "cooperation";

  private static final List<String> WINDOWS = List.of("triangular", "rectangular", "gaussian");

  private final boolean enabled;
  private final Window window;
  private final int particles;
  private final int neighbours;

  CooperationWiring(Config table) {
    CooperativeSettings defaults = CooperativeSettings.of(Space.PLANE);
    enabled = table.bool("enabled", true);
    window =
        Window.valueOf(table.choice("window", WINDOWS.get(0), WINDOWS).toUpperCase(Locale.ROOT));
    particles =
        table.integer(
            "particles",
            defaults.particles(),
            CooperativeSettings.LEAST_PARTICLES,
            CooperativeSettings.MOST_PARTICLES);
    neighbours =
        table.integer(
            "neighbours",
            defaults.neighbours(),
            CooperativeSettings.LEAST_NEIGHBOURS,
            CooperativeSettings.MOST_NEIGHBOURS);
    table.rejectUnknownKeys();
  }

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public void attach(NodeAssembly node) {
    Space space = node.plan().tracker().space();
    node.cooperation(
        enabled ? new CooperativeSettings(space, false, window, particles, neighbours) : null);
  }
}

package dev.fieldfix.cli;

import dev.fieldfix.estimate.detection.FilterChoice;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of filter, for {@code track} and {@code node}. */
final class FilterOptions {
  @Option(
      names = "--filter",
      paramLabel = "NAME",
      description =
          "robust (the default), or one that can learn from silence: fisher, hessian, iterated"
              + " or sir.")
  @Nullable String name;

  @Option(
      names = "--detection-radius",
      paramLabel = "R",
      description = "For those: an anchor r metres away is heard with the chance exp(-r^2/2R^2).")
  @Nullable Double radiusMetres;

  @Option(names = "--particles", paramLabel = "N", description = "For sir. Default: 1000.")
  @Nullable Integer particles;

  /** Returns the choice, in which each option overrides its key. */
  FilterChoice over(Config config) {
    FilterChoice usual = FilterChoice.DEFAULT;
    String keyedName = config.choice("filter", usual.name(), FilterChoice.NAMES);
    double keyedRadius = config.number("detection_radius", usual.radiusMetres(), 0.01, 1e6);
    int keyedParticles =
        config.integer(
            "particles",
            usual.particles(),
            FilterChoice.LEAST_PARTICLES,
            FilterChoice.MOST_PARTICLES);
    FilterChoice choice =
        new FilterChoice(
            name == null ? keyedName : name,
            radiusMetres == null ? keyedRadius : radiusMetres,
            particles == null ? keyedParticles : particles);
    if (particles != null && !choice.name().equals("sir")) {
      throw new BadInputException("--particles is for --filter=sir; give that, or leave it out");
    }
    return choice;
  }
}

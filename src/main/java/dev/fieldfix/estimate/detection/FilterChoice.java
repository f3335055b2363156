package dev.fieldfix.estimate.detection;

import dev.fieldfix.estimate.detection.NewtonFilter.Form;
import dev.fieldfix.estimate.range.RangeTracker;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import java.util.List;

/**
 * Which filter locates a node.
 *
 * @param name one of {@link #NAMES}
 * @param radiusMetres R in the chance exp(−r²/2R²) of hearing an anchor, or infinite if silence is
 *     to say nothing
 */
public record FilterChoice(String name, double radiusMetres, int particles) {
  /** The default tracker, and then the paper's filters. */
  public static final List<String> NAMES =
      List.of("robust", "fisher", "hessian", "iterated", "sir");

  public static final int LEAST_PARTICLES = 50;
  public static final int MOST_PARTICLES = 20_000;

  public static final FilterChoice DEFAULT =
      new FilterChoice(NAMES.get(0), Double.POSITIVE_INFINITY, 1000);

  /** Refuses what is out of range, and a radius that the filter would ignore. */
  public FilterChoice {
    if (!NAMES.contains(name)) {
      throw new BadInputException(
          "there is no filter '" + name + "'; choose from " + String.join(", ", NAMES));
    }
    if (!(radiusMetres >= 0.01)) {
      throw new BadInputException("the detection radius must be at least 0.01 m");
    }
    if (name.equals(NAMES.get(0)) && Double.isFinite(radiusMetres)) {
      throw new BadInputException(
          "the robust filter takes no detection radius; give --filter=fisher, or leave it out");
    }
    if (particles < LEAST_PARTICLES || particles > MOST_PARTICLES) {
      throw new BadInputException(
          "the particles must number from " + LEAST_PARTICLES + " to " + MOST_PARTICLES);
    }
  }

  public boolean isDefault() {
    return name.equals(NAMES.get(0));
  }

  /** Makes the locator of the node {@code self}, whose key also seeds any particles. */
  public Locator locator(int self, Site site, TrackerSettings settings, Outputs outputs) {
    Locator tracker = new RangeTracker(self, site, settings, outputs);
    if (isDefault()) {
      return tracker;
    }
    int dimensions = settings.space().dimensions();
    RangeFilter filter =
        switch (name) {
          case "fisher" -> new NewtonFilter(Form.FISHER, dimensions);
          case "hessian" -> new NewtonFilter(Form.GUARDED, dimensions);
          case "iterated" -> new NewtonFilter(Form.ITERATED, dimensions);
          default -> SirFilter.sparing(particles, dimensions, self);
        };
    return new FilterLocator(
        self, site, settings, tracker, new FilterFeed(filter, site, settings, radiusMetres));
  }
}

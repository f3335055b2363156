package dev.fieldfix.cli;

import dev.fieldfix.bounds.LogRangeBound.Known;
import dev.fieldfix.bounds.RangeBound;
import dev.fieldfix.bounds.plan.EnergySensing;
import dev.fieldfix.bounds.plan.RangeSensing;
import dev.fieldfix.bounds.plan.Sensing;
import dev.fieldfix.bounds.plan.Tracking;
import dev.fieldfix.model.BadInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code plan} assumes of the measurements and the motion. */
final class SensingOptions {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  private static final int LARGEST_BATCH = 100_000;

  @Option(names = "--model", paramLabel = "NAME", description = "range (the default) or energy.")
  String model = "range";

  @Option(
      names = "--sigma",
      paramLabel = "NOISE",
      description = "Of one measurement. Default: 0.1 m for range, 2 dB for energy.")
  @Nullable Double sigma;

  @Option(
      names = "--max-range",
      paramLabel = "METRES",
      description = "Nothing is heard from farther away.")
  @Nullable Double maxRange;

  @Option(
      names = "--detection-radius",
      paramLabel = "R",
      description = "For range: an anchor r metres away is heard with the chance exp(-r^2/2R^2).")
  @Nullable Double radius;

  @Option(
      names = "--exponent",
      paramLabel = "N",
      description = "For energy: power falls as range to the minus N. Default: 2.5.")
  @Nullable Double exponent;

  @Option(
      names = "--known",
      paramLabel = "power|exponent",
      split = ",",
      description = "For energy: what the estimator is told. Default: neither.")
  @Nullable List<String> known;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "Rounds a second. Adds the tracking bound and the speed limits of batching.")
  @Nullable Double rate;

  @Option(
      names = "--mobility",
      paramLabel = "M2/S",
      description = "How fast the position diffuses along an axis. Default: 0.3.")
  @Nullable Double mobility;

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "Measurements taken as simultaneous, for the speed limits. Default: a round.")
  @Nullable Integer batch;

  boolean isEnergy() {
    if (!model.equals("range") && !model.equals("energy")) {
      throw new BadInputException("there is no model '" + model + "'; choose range or energy");
    }
    return model.equals("energy");
  }

  Sensing sensing(int dimensions) {
    double reach = positive("--max-range", maxRange, UNLIMITED);
    if (isEnergy()) {
      refuseIf(radius != null, "--detection-radius is for ranges; give --max-range for energy");
      return new EnergySensing(
          positive("--exponent", exponent, 2.5), positive("--sigma", sigma, 2), told(), reach);
    }
    refuseIf(exponent != null || known != null, "--exponent and --known need --model=energy");
    return new RangeSensing(
        new RangeBound(
            dimensions,
            positive("--sigma", sigma, 0.1),
            positive("--detection-radius", radius, UNLIMITED)),
        reach);
  }

  @Nullable Tracking tracking() {
    if (rate == null) {
      refuseIf(mobility != null || batch != null, "--mobility and --batch need --rate");
      return null;
    }
    refuseIf(
        batch != null && (batch < 1 || batch > LARGEST_BATCH),
        "--batch must be from 1 to " + LARGEST_BATCH);
    return new Tracking(
        positive("--rate", rate, 0),
        positive("--mobility", mobility, 0.3),
        batch == null ? 0 : batch);
  }

  /** Returns an option's value, which must be positive and of a sane size, or else its default. */
  static double positive(String option, @Nullable Double value, double usual) {
    if (value == null) {
      return usual;
    }
    refuseIf(!(value >= 1e-6 && value <= 1e6), option + " must be from 0.000001 to 1000000");
    return value;
  }

  private Known told() {
    List<String> words = known == null ? List.of() : known;
    refuseIf(
        !List.of("power", "exponent").containsAll(words),
        "--known takes power, exponent or power,exponent");
    if (words.contains("power")) {
      return words.contains("exponent") ? Known.BOTH : Known.POWER;
    }
    return words.contains("exponent") ? Known.EXPONENT : Known.NOTHING;
  }

  private static void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new BadInputException(message);
    }
  }
}

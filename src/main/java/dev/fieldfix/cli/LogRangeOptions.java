package dev.fieldfix.cli;

import dev.fieldfix.estimate.energy.logrange.Criterion;
import dev.fieldfix.estimate.energy.logrange.LevelModel;
import dev.fieldfix.estimate.energy.logrange.Search;
import dev.fieldfix.estimate.energy.logrange.SensorType;
import dev.fieldfix.estimate.energy.logrange.SourceFilter;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.nio.file.Path;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code source} that select and set the log-range paper's own estimators. */
final class LogRangeOptions {
  private static final int MAX_PARTICLES = 100_000;
  private static final double LARGE = 1e6;

  enum Filter {
    LMS,
    RLS,
    EKF,
    PF
  }

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "Use the paper's nls, gml or ml in place of the robust default.")
  @Nullable Criterion method;

  @Option(
      names = "--search",
      paramLabel = "NAME",
      description = "grid, steepest-descent or gauss-newton (default).")
  @Nullable String search;

  @Option(
      names = "--sigma",
      paramLabel = "DB",
      description = "Known noise, as 2 or acoustic=1.3,seismic=3. Adds the fit test.")
  @Nullable String sigma;

  @Option(
      names = "--power",
      paramLabel = "DB",
      description = "Known level at 1 m, written as --sigma is.")
  @Nullable String power;

  @Option(
      names = "--filter",
      paramLabel = "NAME",
      description = "Track with the paper's lms, rls, ekf or pf.")
  @Nullable Filter filter;

  @Option(
      names = "--accumulate",
      description = "Take power and exponent as constant along the track.")
  boolean accumulate;

  @Option(
      names = "--motion",
      paramLabel = "MODEL",
      description = "constant-velocity, random-walk, velocity-sensor or inertial.")
  @Nullable String motion;

  @Option(
      names = "--motion-input",
      paramLabel = "FILE",
      description = "time,node,vx,vy or time,node,ax,ay.")
  @Nullable Path motionFile;

  @Option(
      names = "--process-noise",
      paramLabel = "Q",
      description = "In m^2/s^3 (default 2), or m^2/s for a walk (default 10).")
  @Nullable Double processNoise;

  @Option(
      names = "--step",
      paramLabel = "M2",
      description = "The step of lms. Default: normalised at each step.")
  @Nullable Double step;

  @Option(
      names = "--forgetting",
      paramLabel = "SHARE",
      description = "What rls keeps at each step. Default: 0.5.")
  @Nullable Double forgetting;

  @Option(names = "--particles", paramLabel = "N", description = "For pf. Default: 1000.")
  @Nullable Integer particles;

  /** Returns whether one of the paper's estimators was chosen, after checking what goes with it. */
  boolean areChosen(boolean track) {
    require(filter == null || track, "--filter needs --track");
    require(
        method == null || !track || filter != null,
        "--method with --track needs --filter=lms, rls, ekf or pf");
    require(
        filter != null || !(accumulate || anyGiven(motion, motionFile, processNoise)),
        "--accumulate, --motion, --motion-input and --process-noise need --filter");
    require(step == null || filter == Filter.LMS, "--step needs --filter=lms");
    require(forgetting == null || filter == Filter.RLS, "--forgetting needs --filter=rls");
    require(particles == null || filter == Filter.PF, "--particles needs --filter=pf");
    boolean chosen = anyGiven(method, filter);
    require(
        chosen || !anyGiven(search, sigma, power),
        "--search, --sigma and --power need --method or --filter; the default learns noise and power");
    return chosen;
  }

  LevelModel model(Site site, Space space, @Nullable String exponent) {
    ByChannel powers = new ByChannel("--power", power, -1000, 1000);
    ByChannel exponents = new ByChannel("--exponent", exponent, 0.1, 10);
    ByChannel sigmas = new ByChannel("--sigma", sigma, 0.001, 100);
    Search chosen =
        switch (Objects.requireNonNullElse(search, "gauss-newton")) {
          case "grid" -> Search.GRID;
          case "steepest-descent" -> Search.STEEPEST_DESCENT;
          case "gauss-newton" -> Search.GAUSS_NEWTON;
          default ->
              throw new BadInputException(
                  "--search must be grid, steepest-descent or gauss-newton");
        };
    return new LevelModel(
        site,
        space,
        Objects.requireNonNullElse(method, Criterion.NLS),
        chosen,
        channel ->
            SensorType.ofDecibels(powers.of(channel), exponents.of(channel), sigmas.of(channel)));
  }

  Function<SourceFilter.Start, SourceFilter> filterMaker() {
    double kept = Objects.requireNonNullElse(forgetting, 0.5);
    int count = Objects.requireNonNullElse(particles, 1000);
    Double size = step;
    require(kept > 0 && kept <= 1, "--forgetting must be above 0 and at most 1");
    require(
        count >= 10 && count <= MAX_PARTICLES, "--particles must be from 10 to " + MAX_PARTICLES);
    require(size == null || (size > 0 && size <= LARGE), "--step must be above 0 and at most 1e6");
    return switch (Objects.requireNonNull(filter)) {
      case LMS ->
          start -> size == null ? SourceFilter.normalisedLms(start) : SourceFilter.lms(start, size);
      case RLS -> start -> SourceFilter.rls(start, kept);
      case EKF -> SourceFilter::ekf;
      case PF -> start -> SourceFilter.particles(start, count, new SplittableRandom(1));
    };
  }

  /** Returns the motion model that goes with what was measured. */
  MotionModel motionModel(MotionModel.Input measured) {
    boolean positionOnly = filter == Filter.LMS || filter == Filter.RLS;
    String usual =
        switch (measured) {
          case NONE -> positionOnly ? "random-walk" : "constant-velocity";
          case VELOCITY -> "velocity-sensor";
          case ACCELERATION -> "inertial";
        };
    Double given = processNoise;
    require(
        given == null || (given >= 0 && given <= LARGE), "--process-noise must be from 0 to 1e6");
    MotionModel model =
        switch (Objects.requireNonNullElse(motion, usual)) {
          case "constant-velocity" ->
              MotionModel.constantVelocity(Objects.requireNonNullElse(given, 2.0));
          case "inertial" -> MotionModel.inertial(Objects.requireNonNullElse(given, 2.0));
          case "random-walk" -> MotionModel.randomWalk(Objects.requireNonNullElse(given, 10.0));
          case "velocity-sensor" ->
              MotionModel.velocitySensor(Objects.requireNonNullElse(given, 10.0));
          default ->
              throw new BadInputException(
                  "--motion must be constant-velocity, random-walk, velocity-sensor or inertial");
        };
    require(
        model.input() == measured,
        "velocity-sensor needs --motion-input with vx,vy, inertial needs it with ax,ay, and the other models take none");
    require(
        !positionOnly || !model.hasVelocity(),
        "lms and rls keep no velocity; give --motion=random-walk or velocity-sensor");
    return model;
  }

  private static boolean anyGiven(@Nullable Object... values) {
    return Stream.of(values).anyMatch(Objects::nonNull);
  }

  private static void require(boolean condition, String refusal) {
    if (!condition) {
      throw new BadInputException(refusal);
    }
  }
}

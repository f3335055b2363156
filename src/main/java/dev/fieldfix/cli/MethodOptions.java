package dev.fieldfix.cli;

import dev.fieldfix.estimate.cooperative.Window;
import dev.fieldfix.estimate.cooperative.onboard.CooperativeSettings;
import dev.fieldfix.estimate.cooperative.propagation.Method;
import dev.fieldfix.estimate.cooperative.propagation.PropagatedSurvey.Choice;
import dev.fieldfix.io.Anchors;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code survey} that choose one of the published estimators. */
final class MethodOptions {
  private static final String JOINT = "joint";
  private static final String CHOICES = "joint, pf-bp, pf-bp-corrected, nbp, pbp or map";

  @Option(names = "--method", paramLabel = "NAME", description = CHOICES + ". Default: joint.")
  String name = JOINT;

  @Option(
      names = "--window",
      paramLabel = "SHAPE",
      description = "For pf-bp and --distributed: triangular (default), rectangular or gaussian.")
  @Nullable Window window;

  @Option(
      names = "--particles",
      paramLabel = "N",
      description = "In each message, 10 to 2000. Default: 100.")
  @Nullable Integer particles;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "The most rounds of messages, 1 to 1000. Default: 30.")
  @Nullable Integer rounds;

  @Option(
      names = "--planned",
      paramLabel = "FILE",
      description = "id,x,y[,z]: where nodes were meant to stand, as their prior.")
  @Nullable Path planned;

  @Option(
      names = "--within",
      paramLabel = "METRES",
      description = "How far from --planned a node may be, along each axis. Default: 5.")
  @Nullable Double within;

  /** Returns the settings of the nodes that {@code --distributed} runs. */
  CooperativeSettings forNodes(Space space) {
    if (!name.equals(JOINT) || Stream.of(rounds, planned, within).anyMatch(Objects::nonNull)) {
      throw new BadInputException(
          "--distributed takes no --method, --rounds, --planned or --within; leave them out");
    }
    CooperativeSettings settings = CooperativeSettings.of(space);
    settings = window == null ? settings : settings.withWindow(window);
    return particles == null ? settings : settings.withParticles(particles);
  }

  /** Returns the choice, or null for the joint survey. */
  @Nullable Choice choice(
      Anchors anchors, Space space, EstimatingOptions files, Names names, Console console) {
    if (name.equals(JOINT)) {
      if (Stream.of(window, particles, rounds, planned, within).anyMatch(Objects::nonNull)) {
        throw new BadInputException(
            "--window, --particles, --rounds, --planned and --within need a --method other than joint");
      }
      return null;
    }
    Method method =
        Arrays.stream(Method.values())
            .filter(m -> m.label().equals(name))
            .findAny()
            .orElseThrow(
                () ->
                    new BadInputException("there is no method '" + name + "'; choose " + CHOICES));
    if (anchors.site().size() == 0) {
      throw new BadInputException(
          "--method=" + name + " needs --anchors; only joint builds a local frame");
    }
    Site plan =
        planned == null
            ? new Site(1, true)
            : Anchors.read(files.input(planned, console), names, anchors.origin(), console).site();
    if (space.dimensions() == 3 && !plan.hasHeights()) {
      throw new BadInputException(
          planned + ": a 3D survey needs a z column here; add one, or give --height=H");
    }
    return new Choice(
        method,
        window == null ? Window.TRIANGULAR : window,
        (int) inRange("--particles", particles == null ? 100 : particles, 10, 2000),
        (int) inRange("--rounds", rounds == null ? 30 : rounds, 1, 1000),
        plan,
        inRange("--within", within == null ? 5 : within, 0.01, 10_000));
  }

  private static double inRange(String option, double value, Number least, Number most) {
    if (!(value >= least.doubleValue() && value <= most.doubleValue())) {
      throw new BadInputException(option + " must be from " + least + " to " + most);
    }
    return value;
  }
}

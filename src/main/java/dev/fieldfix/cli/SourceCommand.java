package dev.fieldfix.cli;

import dev.fieldfix.cli.source.Estimator;
import dev.fieldfix.cli.source.Estimators;
import dev.fieldfix.cli.source.LevelLog;
import dev.fieldfix.cli.source.SourceRun;
import dev.fieldfix.estimate.energy.EventLocator;
import dev.fieldfix.estimate.energy.SourceSettings;
import dev.fieldfix.estimate.energy.logrange.LevelModel;
import dev.fieldfix.estimate.energy.logrange.LogRangeTracker;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.io.Anchors;
import dev.fieldfix.io.FixWriter;
import dev.fieldfix.io.InputFile;
import dev.fieldfix.io.LevelReader;
import dev.fieldfix.io.Limits;
import dev.fieldfix.io.MotionReader;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.model.Calibration;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Truth;
import dev.fieldfix.report.Progress;
import dev.fieldfix.report.Warnings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "source",
    description = "Locate or track a source from the energy that sensors receive.",
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  fieldfix source --anchors docs/example/sensors.csv \\",
      "    --levels docs/example/levels.csv --track --report source.html"
    })
final class SourceCommand extends Subcommand {
  @SuppressWarnings("NullAway.Init")
  @Option(
      names = "--anchors",
      required = true,
      paramLabel = "FILE",
      description = "The sensors: id,x,y[,z] or id,lat,lon[,alt].")
  Path anchorsFile;

  @SuppressWarnings("NullAway.Init")
  @Option(
      names = "--levels",
      required = true,
      paramLabel = "FILE",
      description = "time,node,channel,level in dB; - for standard input.")
  Path levelsFile;

  @Option(
      names = "--track",
      description = "Follow one source causally. Otherwise each time is a separate event.")
  boolean track;

  @Mixin EstimatingOptions options = new EstimatingOptions();
  @Mixin CalibrationOption calibration = new CalibrationOption();

  @Option(
      names = "--exponent",
      paramLabel = "N|LOW:HIGH",
      description = "Power falls as range to the minus N. Default: 1:4.")
  @Nullable String exponent;

  @Option(
      names = "--false-alarm",
      paramLabel = "SHARE",
      description = "Of the detection test. Default: 0.01.")
  @Nullable Double falseAlarmRate;

  @Option(
      names = "--floor",
      paramLabel = "DB",
      description = "The noise floor, as -90 or acoustic=-70,seismic=-95.")
  @Nullable String floor;

  @Option(
      names = "--clip",
      paramLabel = "DB",
      description = "The level at which sensors clip, written as --floor is.")
  @Nullable String clip;

  @Option(
      names = "--receiver",
      paramLabel = "ID",
      description = "Reverse: the anchors are beacons, and this receiver heard the levels.")
  String node = Fix.SOURCE_ID;

  @Mixin LogRangeOptions paper = new LogRangeOptions();

  private final Names names = Limits.newNames();

  @Override
  public Integer call() throws IOException {
    Console console = console();
    boolean fromPaper = paper.areChosen(track);
    Warnings concerns = new Warnings(names, console);
    Anchors anchors = options.readAnchors(anchorsFile, names, console);
    Site site = anchors.site();
    SourceSettings settings = SourceSettings.of(options.space(site));
    settings = falseAlarmRate == null ? settings : settings.withFalseAlarmRate(falseAlarmRate);
    Estimator estimator =
        fromPaper
            ? paperEstimator(site, settings, concerns)
            : robustEstimator(site, settings, concerns);
    Truth truth = options.readTruth(anchors, names, node, console);
    SourceRun run = new SourceRun(site, names, estimator, concerns, names.intern(node), truth);
    UnaryOperator<Level> correction = correction();
    InputFile levels = options.input(levelsFile, console);
    try (LevelReader reader = LevelReader.open(levels, names, site, concerns);
        OutputFile out = options.openOut(console);
        OutputFile report = options.openReport(console)) {
      try (Progress progress = new Progress("fixes", -1, console.err())) {
        run.run(
            new LevelLog(reader, site, names, correction, concerns),
            track,
            new FixWriter(out.stream(), names, anchors.origin(), true),
            progress);
      }
      out.commit();
      run.summary().forEach(console::info);
      if (report != null) {
        run.page("Position of " + node + " from " + levelsFile.getFileName())
            .write(report.stream());
        report.commit();
      }
    }
    return 0;
  }

  private UnaryOperator<Level> correction() {
    ByChannel floors = new ByChannel("--floor", floor, -1000, 1000);
    ByChannel clips = new ByChannel("--clip", clip, -1000, 1000);
    Calibration gains = calibration.load();
    if (calibration.file != null) {
      // Registered as an input, so that no output replaces it.
      options.input(calibration.file, console());
    }
    return level ->
        gains.apply(LevelLog.markBounds(level, floors.of(level.channel), clips.of(level.channel)));
  }

  private Estimator robustEstimator(Site site, SourceSettings usual, Outputs concerns) {
    SourceSettings settings = usual;
    if (exponent != null) {
      String[] ends = exponent.split(":", 2);
      settings =
          usual.withExponent(
              ByChannel.number("--exponent", ends[0], 0.1, 10),
              ByChannel.number("--exponent", ends[ends.length - 1], 0.1, 10));
    }
    return track
        ? Estimators.track(site, settings, concerns)
        : Estimators.events(site, settings, concerns);
  }

  private Estimator paperEstimator(Site site, SourceSettings settings, Outputs concerns) {
    LevelModel model = paper.model(site, settings.space(), exponent);
    EventLocator detector = new EventLocator(site, settings, Outputs.NONE);
    if (!track) {
      return Estimators.paperEvents(model, detector, concerns);
    }
    List<MotionInput> inputs = new ArrayList<>();
    MotionModel.Input measured = MotionModel.Input.NONE;
    if (paper.motionFile != null) {
      try (MotionReader reader =
          MotionReader.open(
              options.input(paper.motionFile, console()),
              names,
              "inertial".equals(paper.motion),
              console())) {
        measured =
            reader.holdsAccelerations()
                ? MotionModel.Input.ACCELERATION
                : MotionModel.Input.VELOCITY;
        for (MotionInput input = new MotionInput(); reader.next(input); input = new MotionInput()) {
          inputs.add(input);
        }
      }
    }
    LogRangeTracker tracker =
        new LogRangeTracker(
            model, paper.filterMaker(), paper.motionModel(measured), paper.accumulate, concerns);
    return Estimators.paperTrack(model, tracker, detector, inputs);
  }
}

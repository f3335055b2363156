package dev.fieldfix.cli;

import dev.fieldfix.bounds.PathBound;
import dev.fieldfix.cli.distributed.DistributedTracker;
import dev.fieldfix.cli.replay.Engine;
import dev.fieldfix.cli.replay.JointEngine;
import dev.fieldfix.cli.replay.Replay;
import dev.fieldfix.cli.replay.TagLoops;
import dev.fieldfix.cli.replay.TrackResults;
import dev.fieldfix.estimate.cooperative.onboard.CooperativeSettings;
import dev.fieldfix.estimate.detection.FilterChoice;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.io.Anchors;
import dev.fieldfix.io.Config;
import dev.fieldfix.io.FixWriter;
import dev.fieldfix.io.InputFile;
import dev.fieldfix.io.Limits;
import dev.fieldfix.io.MotionReader;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.io.RangeReader;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Truth;
import dev.fieldfix.report.Progress;
import dev.fieldfix.report.Warnings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "track",
    description = "Track every non-anchor in a range log, using no later range for any fix.",
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  fieldfix track --anchors docs/example/anchors.csv \\",
      "    --ranges docs/example/ranges.csv --out fixes.csv --report track.html"
    })
final class TrackCommand extends Subcommand {
  private static final int LATEST_SECONDS = 60;

  @SuppressWarnings("NullAway.Init")
  @Option(
      names = "--anchors",
      required = true,
      paramLabel = "FILE",
      description = "id,x,y[,z] or id,lat,lon[,alt].")
  Path anchorsFile;

  @SuppressWarnings("NullAway.Init")
  @Option(
      names = "--ranges",
      required = true,
      paramLabel = "FILE",
      description = "time,from,to,range; - for standard input.")
  Path rangesFile;

  @Mixin EstimatingOptions options = new EstimatingOptions();

  @Option(
      names = "--motion",
      paramLabel = "MODEL",
      description =
          "constant-velocity (default), random-walk, autoregressive, velocity-sensor or inertial.")
  @Nullable String motionName;

  @Option(
      names = "--motion-input",
      paramLabel = "FILE",
      description = "time,node,vx,vy[,vz] or time,node,ax,ay[,az]. Selects the model that uses it.")
  @Nullable Path motionFile;

  @Option(
      names = "--max-late",
      paramLabel = "SECONDS",
      description = "How late a range may arrive and still be used. Default: 1.")
  double maxLateSeconds = 1;

  @Option(
      names = "--distributed",
      description = "Run each node's own loop, with only radio frames between them.")
  boolean distributed;

  @Mixin FilterOptions filterOptions = new FilterOptions();

  @Mixin CalibrationOption calibration = new CalibrationOption();

  private final Names names = Limits.newNames();

  @Override
  public Integer call() throws IOException {
    Console console = console();
    Warnings warnings = new Warnings(names, console);
    Anchors anchors = options.readAnchors(anchorsFile, names, console);
    Site site = anchors.site();
    Truth truth = options.readTruth(anchors, names, "tag", console);
    InputFile log = options.input(rangesFile, console);
    try (RangeReader ranges = RangeReader.open(log, names, site, warnings);
        MotionReader motion = openMotion(warnings);
        OutputFile out = options.openOut(console);
        OutputFile report = options.openReport(console)) {
      Engine engine = engine(site, settings(site, motion), ranges.head(), warnings);
      TrackResults results;
      try (Progress progress = new Progress("KiB read", log.sizeBytes() >> 10, console.err())) {
        results =
            new TrackResults(
                new FixWriter(out.stream(), names, anchors.origin(), false),
                () -> progress.stepTo(log.bytesRead() >> 10),
                truth,
                new PathBound(site, options.space(site), truth));
        if (report != null) {
          results.keepCharts(site, names);
        }
        new Replay(site, calibration.load(), engine, results).run(ranges, motion, warnings);
      }
      List<String> summary = results.finish(engine, warnings);
      out.commit();
      summary.forEach(console::info);
      if (report != null) {
        results
            .page("Track of " + rangesFile.getFileName(), summary, warnings)
            .write(report.stream());
        report.commit();
      }
    }
    return 0;
  }

  private Engine engine(Site site, TrackerSettings settings, List<Range> head, Warnings warnings) {
    FilterChoice filter = filterOptions.over(Config.empty());
    if (distributed && !filter.isDefault()) {
      throw new BadInputException("--filter tracks each node alone; leave out --distributed");
    }
    if (distributed) {
      return new DistributedTracker(
          site, settings, CooperativeSettings.of(settings.space()), names, warnings);
    }
    if (filter.isDefault()) {
      return new JointEngine(site, names, settings, warnings, head);
    }
    return new TagLoops(site, names, settings, filter, warnings);
  }

  private @Nullable MotionReader openMotion(Warnings warnings) {
    return motionFile == null
        ? null
        : MotionReader.open(
            options.input(motionFile, console()), names, "inertial".equals(motionName), warnings);
  }

  private TrackerSettings settings(Site site, @Nullable MotionReader motion) {
    if (!(maxLateSeconds >= 0 && maxLateSeconds <= LATEST_SECONDS)) {
      throw new BadInputException("--max-late must be from 0 to " + LATEST_SECONDS + " seconds");
    }
    TrackerSettings settings =
        TrackerSettings.of(options.space(site)).withMaxLate(Math.round(maxLateSeconds * 1e9));
    if (motion != null) {
      String fitting = motion.holdsAccelerations() ? "inertial" : "velocity-sensor";
      if (motionName != null
          && MotionModel.named(motionName).input() != MotionModel.named(fitting).input()) {
        throw new BadInputException(
            motionFile
                + ": --motion="
                + motionName
                + " cannot use these columns; give --motion="
                + fitting);
      }
      return settings.withMotion(MotionModel.named(fitting));
    }
    MotionModel model = motionName == null ? settings.motion() : MotionModel.named(motionName);
    if (model.input() != MotionModel.Input.NONE) {
      throw new BadInputException(
          "--motion=" + motionName + " needs measured motion; give --motion-input FILE");
    }
    return settings.withMotion(model);
  }
}

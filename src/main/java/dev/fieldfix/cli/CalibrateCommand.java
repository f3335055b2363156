package dev.fieldfix.cli;

import dev.fieldfix.estimate.calibration.DelayFit;
import dev.fieldfix.estimate.calibration.KnownPositions;
import dev.fieldfix.estimate.energy.GainFit;
import dev.fieldfix.io.Anchors;
import dev.fieldfix.io.CalibrationFile;
import dev.fieldfix.io.InputFile;
import dev.fieldfix.io.LevelReader;
import dev.fieldfix.io.Limits;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.io.RangeReader;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Truth;
import dev.fieldfix.report.TextTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "calibrate",
    description =
        "Fit antenna delays or sensor gains from uncorrected measurements at known places.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  fieldfix calibrate --anchors positions.csv --ranges a1.csv a2.csv \\",
      "    --out calibration.toml",
      "  fieldfix calibrate --anchors sensors.csv --levels levels.csv \\",
      "    --truth source.csv --out calibration.toml"
    })
final class CalibrateCommand extends Subcommand {
  private static final int MOST_LEVELS = 1_000_000;

  @SuppressWarnings("NullAway.Init")
  @Option(
      names = "--anchors",
      required = true,
      paramLabel = "FILE",
      description = "id,x,y[,z] of the nodes that stand still.")
  Path anchorsFile;

  @Option(
      names = "--ranges",
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Logs of time,from,to,range among three or more nodes. Fits their antenna delays.")
  List<Path> rangeFiles = new ArrayList<>();

  @Option(
      names = "--levels",
      paramLabel = "FILE",
      description = "time,node,channel,level of a source at known places. Fits the sensors' gains.")
  @Nullable Path levelsFile;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "time,node,x,y[,z] of the other nodes, or of the source.")
  @Nullable Path truthFile;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Make or update this file. What is not fitted again stays in it.")
  @Nullable Path outFile;

  private final EstimatingOptions files = new EstimatingOptions();
  private final Names names = Limits.newNames();

  @Override
  public Integer call() throws IOException {
    if (rangeFiles.isEmpty() == (levelsFile == null)) {
      throw new BadInputException(
          "give either --ranges FILE for delays or --levels FILE for gains");
    }
    if (levelsFile != null && truthFile == null) {
      throw new BadInputException("--levels needs the source's positions; give --truth FILE");
    }
    files.truth = truthFile;
    files.out = outFile;
    Anchors anchors = files.readAnchors(anchorsFile, names, console());
    Truth given =
        files.readTruth(anchors, names, levelsFile == null ? "tag" : Fix.SOURCE_ID, console());
    Truth truth = given == null ? new Truth() : given;
    List<InputFile> logs =
        (levelsFile == null ? rangeFiles : List.of(levelsFile))
            .stream().map(path -> files.input(path, console())).toList();
    CalibrationFile result =
        outFile != null && Files.isRegularFile(outFile)
            ? CalibrationFile.read(outFile)
            : new CalibrationFile();
    try (OutputFile out = files.openOut(console())) {
      if (levelsFile == null) {
        fitDelays(logs, anchors.site(), truth, result);
      } else {
        fitGains(logs.get(0), anchors.site(), truth, result);
      }
      out.stream().write(result.text().getBytes(StandardCharsets.UTF_8));
      out.commit();
    }
    return 0;
  }

  private void fitGains(InputFile file, Site site, Truth truth, CalibrationFile into) {
    List<Level> levels = new ArrayList<>();
    try (LevelReader reader = LevelReader.open(file, names, site, console())) {
      for (Level level = new Level(); reader.next(level); level = new Level()) {
        if (levels.size() == MOST_LEVELS) {
          throw new BadInputException(
              file.name() + ": more than " + MOST_LEVELS + " levels; give a part of the log");
        }
        levels.add(level);
      }
    }
    TextTable table = new TextTable("node", "channel", "gain dB", "sigma dB", "levels", "exponent");
    for (GainFit gain : GainFit.fit(site, levels, truth)) {
      String node = names.name(gain.node());
      String channel = names.name(gain.channel());
      into.putGain(node, channel, gain.gainDb(), gain.sigmaDb());
      table.row(node, channel, gain.gainDb(), gain.sigmaDb(), gain.levels(), gain.exponent());
    }
    table.lines().forEach(console()::info);
  }

  private void fitDelays(List<InputFile> logs, Site site, Truth truth, CalibrationFile into) {
    KnownPositions positions = new KnownPositions(site, truth);
    DelayFit fit = new DelayFit(names);
    long used = 0;
    long rows = 0;
    for (InputFile file : logs) {
      try (RangeReader reader = RangeReader.open(file, names, site, console())) {
        for (Range range = new Range(); reader.next(range); rows++) {
          double error = positions.errorOf(range);
          if (!Double.isNaN(error)) {
            fit.add(range.from, range.to, error);
            used++;
          }
        }
      }
    }
    if (used == 0) {
      throw new BadInputException(
          logs.get(0).name()
              + ": no range has both ends at known positions; list the nodes in --anchors or --truth");
    }
    TextTable table = new TextTable("node", "delay m", "sigma m", "ranges", "peers");
    for (DelayFit.Delay delay : fit.solve(console())) {
      String node = names.name(delay.node());
      into.putDelay(node, delay.metres(), delay.sigmaMetres());
      table.row(node, delay.metres(), delay.sigmaMetres(), delay.ranges(), delay.peers());
    }
    table.lines().forEach(console()::info);
    if (used < rows) {
      console()
          .info(
              (rows - used)
                  + " of "
                  + rows
                  + " ranges are failures or have an end with no known position");
    }
  }
}

package dev.fieldfix.cli;

import dev.fieldfix.driver.adc.Band;
import dev.fieldfix.driver.adc.Channel;
import dev.fieldfix.driver.adc.WavLevels;
import dev.fieldfix.io.LevelWriter;
import dev.fieldfix.io.Limits;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Names;
import dev.fieldfix.report.Progress;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "levels",
    description = "Turn waveforms into levels in dB re full scale.",
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  fieldfix levels --channel seismic --window 0.5 g*.wav --out levels.csv",
      "  fieldfix source --anchors anchors.csv --levels levels.csv"
    })
final class LevelsCommand extends Subcommand {
  @Parameters(
      paramLabel = "WAV",
      arity = "1..*",
      description = "Recordings that start together. Each is a node, named after its file.")
  List<Path> files = List.of();

  @Option(
      names = "--channel",
      paramLabel = "NAME",
      required = true,
      description = "What to call the levels, such as acoustic or seismic.")
  String channel = "";

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      required = true,
      description = "The time over which each level is taken.")
  double windowSeconds;

  @Option(
      names = "--band",
      paramLabel = "LOW:HIGH",
      description = "Pass only these hertz. Default: all.")
  String band = ":";

  @Option(
      names = "--input",
      paramLabel = "N",
      description = "Which of a file's channels to use. Default: 0, the first.")
  @Nullable Integer input;

  @Option(
      names = "--floor",
      paramLabel = "DB",
      description = "The noise floor. Default: followed in each file.")
  double floorDecibels = Double.NaN;

  @Option(
      names = "--start",
      paramLabel = "SECONDS",
      description = "The time of the first sample. Default: 0.")
  double startSeconds;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write here instead of standard output.")
  @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    Names names = Limits.newNames();
    Channel metered =
        Channel.of(channel, input == null ? 0 : input)
            .withBand(Band.parse(band))
            .withFloor(floorDecibels);
    var levels = new WavLevels(metered, windowSeconds, names, console());
    try (OutputFile table = OutputFile.open(out, console().out(), files.toArray(Path[]::new))) {
      measure(levels);
      var writer = new LevelWriter(table.stream(), names, true);
      int count =
          levels.forEach(
              BigDecimal.valueOf(startSeconds).movePointRight(9).longValue(), writer::write);
      writer.flush();
      table.commit();
      console().info("files: " + files.size() + ", levels: " + count);
    }
    return 0;
  }

  private void measure(WavLevels levels) {
    try (var progress = new Progress("levels", files.size(), console().err())) {
      for (Path file : files) {
        int inputs = levels.add(file);
        if (inputs > 1 && input == null) {
          console()
              .warning(
                  file + " has " + inputs + " channels, and the first is used; --input chooses");
        }
        progress.step(1);
      }
    }
  }

  private void checkOptions() {
    require(
        windowSeconds >= 1e-4 && windowSeconds <= 1e6,
        "--window must be from 0.0001 to 1000000 seconds");
    require(
        !channel.isBlank() && channel.getBytes(StandardCharsets.UTF_8).length <= Names.MAX_BYTES,
        "--channel must be a name of 1 to " + Names.MAX_BYTES + " bytes");
    require(input == null || input >= 0, "--input must be 0 or more");
    require(!Double.isInfinite(floorDecibels), "--floor must be a finite number of dB");
    require(Math.abs(startSeconds) <= 4e9, "--start must be within 4e9 seconds of 0");
    require(files.size() <= Limits.IDS, "there are more than " + Limits.IDS + " files; give fewer");
  }

  private static void require(boolean condition, String refusal) {
    if (!condition) {
      throw new BadInputException(refusal);
    }
  }
}

package dev.fieldfix.cli.replay;

import dev.fieldfix.io.Anchors;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.io.RangeWriter;
import dev.fieldfix.io.TruthWriter;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.Scenario;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Saves a scenario as the three tables that {@code track} reads. */
public final class CaseFolder {
  /** The files of a case. */
  public static final List<String> FILES = List.of("anchors.csv", "ranges.csv", "truth.csv");

  private static final long TRUTH_EVERY_NANOS = 100_000_000;

  private CaseFolder() {}

  public static void write(Scenario scenario, Path folder) throws IOException {
    try {
      Files.createDirectories(folder);
    } catch (FileSystemException e) {
      throw new BadInputException(folder + ": cannot be made a folder; name another", e);
    }
    try (OutputFile anchors = OutputFile.open(folder.resolve(FILES.get(0)));
        OutputFile ranges = OutputFile.open(folder.resolve(FILES.get(1)));
        OutputFile truth = OutputFile.open(folder.resolve(FILES.get(2)))) {
      Anchors.write(anchors.stream(), scenario.names(), scenario.site());
      writeRanges(scenario, new RangeWriter(ranges.stream(), scenario.names(), false, false));
      writeTruth(
          scenario,
          new TruthWriter(truth.stream(), scenario.names(), scenario.site().hasHeights()));
      anchors.commit();
      ranges.commit();
      truth.commit();
    }
  }

  private static void writeRanges(Scenario scenario, RangeWriter writer) {
    scenario.play(
        new Inputs() {
          @Override
          public void onRange(Range range) {
            writer.write(range);
          }
        });
    writer.flush();
  }

  private static void writeTruth(Scenario scenario, TruthWriter writer) {
    List<String> tags = scenario.tags();
    for (long t = 0; t <= scenario.durationNanos(); t += TRUTH_EVERY_NANOS) {
      for (String tag : tags) {
        Body body = scenario.body(tag);
        writer.write(t, Names.keyOf(tag), body.x(t), body.y(t), body.z(t));
      }
    }
    writer.flush();
  }
}

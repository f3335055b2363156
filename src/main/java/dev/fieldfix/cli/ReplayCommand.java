package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.Comparison;
import dev.fieldfix.cli.assembly.Rerun;
import dev.fieldfix.io.FixWriter;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.io.recording.Export;
import dev.fieldfix.io.recording.Header;
import dev.fieldfix.io.recording.RecordedRun;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Rerun a node's recording to the same fixes, or export its tables.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  fieldfix node --board simulated --duration 5 --record recordings",
      "  fieldfix replay recordings",
      "  fieldfix replay recordings --export tables"
    })
final class ReplayCommand extends Subcommand {
  @Parameters(
      paramLabel = "RECORDING",
      arity = "1..*",
      description = "The folder that a node recorded in, or files of one run.")
  List<Path> paths = new ArrayList<>();

  @Option(names = "--run", paramLabel = "N", description = "A folder's run. Default: the last.")
  @Nullable Integer runNumber;

  @Option(names = "--out", paramLabel = "FILE", description = "Write the fixes here.")
  @Nullable Path out;

  @Option(
      names = "--export",
      paramLabel = "FOLDER",
      description = "Write the tables for track and source, in place of the fixes.")
  @Nullable Path export;

  @Option(
      names = "--list",
      description = "List the runs and their settings, in place of the fixes.")
  boolean list;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if ((out == null ? 0 : 1) + (export == null ? 0 : 1) + (list ? 1 : 0) > 1) {
      throw new BadInputException("--out, --export and --list exclude each other; give one");
    }
    boolean isFolder = paths.size() == 1 && Files.isDirectory(paths.get(0));
    if (runNumber != null && !isFolder) {
      throw new BadInputException("--run chooses among a folder's runs; name one folder");
    }
    if (list && isFolder && runNumber == null) {
      listRuns(RecordedRun.runsIn(paths.get(0)));
      return 0;
    }
    List<Path> files = isFolder ? chosen(RecordedRun.runsIn(paths.get(0))) : paths;
    if (!list
        && export == null
        && PortableMath.isNeededFor(madeBy(RecordedRun.open(files, Log.NONE)))) {
      List<String> args = new ArrayList<>(List.of("replay"));
      if (out != null) {
        args.add("--out=" + out);
      }
      args.add("--");
      files.forEach(file -> args.add(file.toString()));
      return PortableMath.run(args, console());
    }
    RecordedRun run = RecordedRun.open(files, console());
    if (list) {
      describe("run", files, run.header());
    } else if (export != null) {
      console().info(Export.write(run, export, console()));
    } else {
      rerun(run, files);
    }
    return 0;
  }

  private List<Path> chosen(SortedMap<Integer, List<Path>> runs) {
    int number = runNumber == null ? runs.lastKey() : runNumber;
    List<Path> files = runs.get(number);
    if (files == null) {
      throw new BadInputException(
          "%s has no run %d; its runs are from %d to %d, and --list shows them"
              .formatted(paths.get(0), number, runs.firstKey(), runs.lastKey()));
    }
    if (runNumber == null && runs.size() > 1) {
      console().info("run " + number + ", the last of " + runs.size() + "; --run takes another");
    }
    return files;
  }

  private void rerun(RecordedRun run, List<Path> files) throws IOException {
    Comparison comparison;
    try (OutputFile file = OutputFile.open(out, console().out(), files.toArray(Path[]::new))) {
      var rerun = new Rerun(run, console());
      var fixes = new FixWriter(file.stream(), rerun.names(), rerun.origin(), false);
      comparison = rerun.play(fixes);
      fixes.flush();
      file.commit();
    }
    if (comparison.isIdentical()) {
      console().info(comparison.describe());
    } else if (comparison.differsWithAllInputs()) {
      console()
          .warning(
              "%s. The node ran %s and this is %s; for every bit, replay with the same"
                  .formatted(comparison.describe(), madeBy(run), Build.describe()));
    } else {
      console().warning(comparison.describe() + ". The node had inputs that are missing here");
    }
  }

  private static String madeBy(RecordedRun run) {
    return run.header().settings().getOrDefault(RecordWiring.MADE_BY, "an unknown build");
  }

  private void listRuns(SortedMap<Integer, List<Path>> runs) throws IOException {
    for (var run : runs.entrySet()) {
      try {
        describe(
            "run " + run.getKey(),
            run.getValue(),
            RecordedRun.open(run.getValue(), console()).header());
      } catch (BadInputException e) {
        console().warning("left out " + e.getMessage());
      }
    }
  }

  private void describe(String title, List<Path> files, Header header) {
    Log report = new Console(console().in(), console().out(), console().out());
    report.info(
        "%s: started %s, %d kB in %d files, %d anchors given"
            .formatted(
                title,
                Instant.ofEpochSecond(header.startNanos() / 1_000_000_000),
                files.stream().mapToLong(file -> file.toFile().length()).sum() / 1000,
                files.size(),
                header.anchors().size()));
    header
        .settings()
        .forEach(
            (key, value) -> value.lines().forEach(line -> report.info("  " + key + ": " + line)));
  }
}

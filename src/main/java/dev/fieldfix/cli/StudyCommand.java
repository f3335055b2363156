package dev.fieldfix.cli;

import dev.fieldfix.io.OutputFile;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.study.Findings;
import dev.fieldfix.study.Row;
import dev.fieldfix.study.Studies;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "study",
    description = {"Repeat a paper's experiments.", "Exits 1 if a value is outside its tolerance."},
    footer = {"", "Example:", "  fieldfix study log-range --report log-range.html"})
final class StudyCommand extends Subcommand {
  static final class StudyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Studies.names().iterator();
    }
  }

  @Parameters(
      paramLabel = "NAME",
      completionCandidates = StudyNames.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  String name = "";

  @Option(names = "--csv", description = "Print name,ours,reference,paper.")
  boolean csv;

  @Option(names = "--runs", paramLabel = "N", description = "Monte Carlo runs for each experiment.")
  @Nullable Integer runs;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the runs (default 1).")
  long seed = 1;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write the figures as an offline page.")
  @Nullable Path report;

  @Override
  public Integer call() throws IOException {
    if (runs != null && (runs < 1 || runs > Studies.MAX_RUNS)) {
      throw new BadInputException("--runs must be from 1 to " + Studies.MAX_RUNS);
    }
    try (OutputFile page = report == null ? null : OutputFile.open(report)) {
      Findings findings = Studies.run(name, runs == null ? 0 : runs, seed, console().err());
      console().out().print(csv ? findings.csv() : findings.table().toString());
      console().out().flush();
      if (page != null) {
        findings.page().write(page.stream());
        page.commit();
      }
      for (Row miss : findings.misses()) {
        console().warning(miss.name() + " is outside " + miss.allowed());
      }
      console().info(findings.summary());
      return findings.misses().isEmpty() ? 0 : 1;
    }
  }
}

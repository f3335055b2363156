package dev.fieldfix.cli;

import dev.fieldfix.cli.distributed.DistributedSurvey;
import dev.fieldfix.estimate.cooperative.propagation.PropagatedSurvey;
import dev.fieldfix.estimate.cooperative.propagation.PropagatedSurvey.Choice;
import dev.fieldfix.estimate.cooperative.survey.Survey;
import dev.fieldfix.estimate.cooperative.survey.SurveyResult;
import dev.fieldfix.io.Anchors;
import dev.fieldfix.io.FixWriter;
import dev.fieldfix.io.Limits;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.io.RangeReader;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Calibration;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Truth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "survey",
    description = "Locate a standing network from the ranges between its nodes.",
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  fieldfix survey --ranges docs/example/network/ranges.csv \\",
      "    --write-anchors site.csv --report survey.html"
    })
final class SurveyCommand extends Subcommand {
  @Option(
      names = "--anchors",
      paramLabel = "FILE",
      description = "id,x,y[,z] or id,lat,lon[,alt]. Without it, a local frame is built.")
  @Nullable Path anchorsFile;

  @SuppressWarnings("NullAway.Init")
  @Option(
      names = "--ranges",
      required = true,
      paramLabel = "FILE",
      description = "time,from,to,range; - for standard input.")
  Path rangesFile;

  @Mixin EstimatingOptions options = new EstimatingOptions();

  @Option(
      names = "--write-anchors",
      paramLabel = "FILE",
      description = "Write the anchors and every node that is ok as an anchors table.")
  @Nullable Path anchorsOut;

  @Option(
      names = "--distributed",
      description = "Run a node's loop for each node, exchanging frames over a simulated link.")
  boolean distributed;

  @Mixin MethodOptions method = new MethodOptions();

  @Mixin CalibrationOption calibration = new CalibrationOption();

  private final Names names = Limits.newNames();

  @Override
  public Integer call() throws IOException {
    Console console = console();
    Anchors anchors = readAnchors();
    Site site = anchors.site();
    Space space = options.space(site);
    Truth truth = options.readTruth(anchors, names, "tag", console);
    if (distributed && anchorsFile == null) {
      throw new BadInputException(
          "--distributed needs --anchors; only the joint survey builds a local frame");
    }
    Choice choice = distributed ? null : method.choice(anchors, space, options, names, console);
    try (RangeReader ranges =
            RangeReader.openStanding(options.input(rangesFile, console), names, site, console);
        OutputFile out = options.openOut(console);
        OutputFile report = options.openReport(console);
        OutputFile table = openAnchorsOut()) {
      Calibration corrections = calibration.load();
      List<Range> kept = new ArrayList<>();
      SurveyLog log =
          SurveyLog.read(
              ranges,
              range -> {
                corrections.apply(range);
                if (distributed) {
                  kept.add(new Range().setTo(range));
                }
              });
      SurveyResult result =
          distributed ? distribute(site, space, log, kept) : solve(site, space, log, choice);
      var writer = new FixWriter(out.stream(), names, anchors.origin(), false);
      result.fixes().forEach(writer::onFix);
      writer.flush();
      out.commit();
      var account = new SurveyAccount(result, site, space, names, truth);
      List<String> summary = account.summary(log);
      account.warnings().forEach(console::warning);
      summary.forEach(console::info);
      if (table != null) {
        // Metres alone would lose an origin that only the anchors' degrees gave.
        Anchors.write(
            table.stream(),
            names,
            account.asAnchors(),
            options.where.origin == null ? anchors.origin() : null);
        table.commit();
      }
      if (report != null) {
        SurveyPage.of("Survey of " + rangesFile.getFileName(), summary, account)
            .write(report.stream());
        report.commit();
      }
    }
    return 0;
  }

  private SurveyResult solve(Site site, Space space, SurveyLog log, @Nullable Choice choice) {
    if (choice == null) {
      return Survey.solve(site, space, log.named(), log.links());
    }
    PropagatedSurvey.requireRoom(log.named().size());
    var outcome = PropagatedSurvey.solve(solve(site, space, log, null), site, space, choice);
    if (outcome.rounds() > 0) {
      console().info(method.name + ": " + outcome.rounds() + " rounds");
    }
    return outcome.survey();
  }

  /** The joint survey supplies only the bounds and the links' fit, and only if they are shown. */
  private SurveyResult distribute(Site site, Space space, SurveyLog log, List<Range> ranges) {
    List<Fix> fixes = DistributedSurvey.run(site, method.forNodes(space), names, ranges, console());
    return options.truth == null && options.report == null
        ? SurveyResult.of(fixes)
        : solve(site, space, log, null).withFixes(fixes);
  }

  private Anchors readAnchors() {
    if (anchorsFile != null) {
      return options.readAnchors(anchorsFile, names, console());
    }
    if (options.where.area != null || options.where.origin != null) {
      throw new BadInputException(
          "--area and --origin have no meaning in a local frame; give --anchors, or leave them out");
    }
    return new Anchors(new Site(1, options.where.height != null), null);
  }

  private @Nullable OutputFile openAnchorsOut() throws IOException {
    if (anchorsOut == null) {
      return null;
    }
    Path wanted = anchorsOut.toAbsolutePath().normalize();
    if (Stream.of(options.out == null ? Path.of("-") : options.out, options.report)
        .anyMatch(other -> other != null && other.toAbsolutePath().normalize().equals(wanted))) {
      throw new BadInputException(
          anchorsOut + ": another output goes there too; give --write-anchors its own file");
    }
    return OutputFile.open(anchorsOut, console().out(), anchorsFile, rangesFile, options.truth);
  }
}

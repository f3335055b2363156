package dev.fieldfix.cli.replay;

import dev.fieldfix.bounds.PathBound;
import dev.fieldfix.io.FixWriter;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;
import dev.fieldfix.model.Truth;
import dev.fieldfix.report.Page;
import dev.fieldfix.report.Score;
import dev.fieldfix.report.TrackReport;
import dev.fieldfix.report.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes what a replay gives: writes the rows, and keeps the counts, the score and the report. */
public final class TrackResults implements Outputs {
  private static final int PROGRESS_EVERY = 256;

  private final FixWriter writer;
  private final Runnable progress;
  private final @Nullable Truth truth;
  private final PathBound bound;
  private final Score score = new Score();
  private final long[] byStatus = new long[Status.values().length];
  private @Nullable TrackReport report;
  private long ranges;

  /** Runs {@code progress} every so many ranges. */
  public TrackResults(FixWriter writer, Runnable progress, @Nullable Truth truth, PathBound bound) {
    this.writer = writer;
    this.progress = progress;
    this.truth = truth;
    this.bound = bound;
  }

  /** Starts to keep what {@link #page} draws. */
  public void keepCharts(Site site, Names names) {
    report = new TrackReport(site, names, truth, bound::dilution);
  }

  @Override
  public void onRange(Range range) {
    if (++ranges % PROGRESS_EVERY == 0) {
      progress.run();
    }
    if (isJudged()) {
      bound.onRange(range);
    }
    if (report != null) {
      report.onRange(range);
    }
  }

  @Override
  public void onFix(Fix fix) {
    writer.onFix(fix);
    byStatus[fix.status.ordinal()]++;
    if (isJudged()) {
      bound.onFix(fix);
    }
    if (truth != null) {
      score.add(fix, truth);
    }
    if (report != null) {
      report.onFix(fix);
    }
  }

  /** Writes the last rows, warns of what only the whole run shows, and returns the summary. */
  public List<String> finish(Engine engine, Warnings warnings) {
    writer.flush();
    Health counts = new Health();
    engine.count(counts);
    if (counts.tooOld > ranges / 20) {
      warnings.warning(
          counts.tooOld
              + " ranges came too late to use. Sort the log by time, check its clock for"
              + " steps, or raise --max-late");
    }
    if (Arrays.stream(byStatus).sum() == byStatus[Status.LOST.ordinal()]) {
      warnings.warning(
          "no node was ever located. Check that the log has valid ranges from tags to anchors");
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "%d ranges: %d used, %d rejected (%d invalid, %d outliers, %d distrusted, %d unknown),"
                + " %d late, %d dropped",
            ranges,
            counts.used,
            counts.rejected(),
            counts.invalid,
            counts.outliers,
            counts.distrusted,
            counts.unknown,
            counts.late,
            counts.dropped()));
    String statuses =
        Arrays.stream(Status.values())
            .map(status -> byStatus[status.ordinal()] + " " + status.label())
            .collect(Collectors.joining(", "));
    lines.add(
        Arrays.stream(byStatus).sum() + " fixes: " + statuses + "; " + counts.resets + " resets");
    lines.add(engine.summary());
    lines.add(truth == null ? "" : score.summary());
    lines.add(bound.summary());
    lines.removeIf(String::isEmpty);
    return lines;
  }

  public Page page(String title, List<String> summary, Warnings warnings) {
    Page page = new Page(title);
    summary.forEach(page::text);
    warnings.told().forEach(line -> page.text("Warning: " + line));
    if (report != null) {
      report.addTo(page, bound.sigmaMetres());
    }
    return page;
  }

  /** A plain run skips the bound, to keep its speed. */
  private boolean isJudged() {
    return truth != null || report != null;
  }
}

package dev.fieldfix.cli.source;

import dev.fieldfix.estimate.energy.SourceSettings;
import dev.fieldfix.io.FixWriter;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;
import dev.fieldfix.model.Truth;
import dev.fieldfix.report.Page;
import dev.fieldfix.report.Progress;
import dev.fieldfix.report.Score;
import dev.fieldfix.report.Thinned;
import dev.fieldfix.report.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass of an estimator over a log: its rows, its score and its summary. */
public final class SourceRun {
  private static final int MOST_SCENES = 400;

  private final Site site;
  private final Names names;
  private final Estimator estimator;
  private final Warnings concerns;
  private final int node;
  private final @Nullable Truth truth;
  private final Score score = new Score();
  private final Thinned<Scene> scenes = new Thinned<>(MOST_SCENES);
  private boolean tracked;
  private long rows;
  private long located;
  private long detected;
  private long ambiguous;
  private long unusable;

  /** Makes a run whose fixes are of {@code node}: the source or, reversed, a receiver. */
  public SourceRun(
      Site site,
      Names names,
      Estimator estimator,
      Warnings concerns,
      int node,
      @Nullable Truth truth) {
    this.site = site;
    this.names = names;
    this.estimator = estimator;
    this.concerns = concerns;
    this.node = node;
    this.truth = truth;
  }

  /** Writes a row for each time in the log. */
  public void run(LevelLog log, boolean track, FixWriter writer, Progress progress) {
    boolean apart =
        IntStream.range(0, site.size())
            .anyMatch(i -> site.x(i) != site.x(0) || site.y(i) != site.y(0));
    if (site.size() > 1 && !apart) {
      throw new BadInputException(
          "the sensors all have the same x and y; give each its own position");
    }
    tracked = track;
    if (track) {
      LatestLevels latest = new LatestLevels();
      log.eachTime(
          (time, levels) -> {
            take(estimator.locate(time, levels), latest.with(time, levels), writer);
            progress.step(1);
          });
    } else {
      List<List<Level>> events = log.events();
      estimator.learn(events);
      for (List<Level> event : events) {
        take(estimator.locate(event.get(0).timeNanos, event), event, writer);
        progress.step(1);
      }
    }
    writer.flush();
    unusable = log.unusable();
    warnAtEnd(log);
  }

  private void take(Fix fix, List<Level> levels, FixWriter writer) {
    fix.node = node;
    writer.onFix(fix);
    rows++;
    detected += fix.detected ? 1 : 0;
    ambiguous += fix.status == Status.AMBIGUOUS ? 1 : 0;
    if (truth != null) {
      score.add(fix, truth);
    }
    if (fix.status != Status.LOST) {
      located++;
      scenes.offer(
          () -> {
            Fix actual = new Fix();
            if (truth != null) {
              truth.at(node, fix.timeNanos, actual);
            }
            return new Scene(fix, levels, actual);
          });
    }
  }

  private void warnAtEnd(LevelLog log) {
    int[] silent =
        IntStream.range(0, site.size()).map(site::key).filter(key -> !log.wasHeard(key)).toArray();
    for (int key : silent) {
      concerns.onConcern(node, Concern.SENSOR_DEAD, key, Names.NONE, 0);
    }
    int heard = site.size() - silent.length;
    if (heard < SourceSettings.MIN_SENSORS) {
      concerns.onConcern(node, Concern.TOO_FEW_SENSORS, Names.NONE, Names.NONE, heard);
    } else if (located == 0 && !tracked) {
      concerns.warning(
          "no event has usable levels from "
              + SourceSettings.MIN_SENSORS
              + " sensors. If the levels arrive one at a time, give --track");
    }
    if (2 * ambiguous > located) {
      concerns.warning(
          "most fixes are ambiguous, as when the sensors lie on one line or circle. Give --area=XMIN,YMIN,XMAX,YMAX, or add a sensor off it");
    }
  }

  private List<PathLoss> paths() {
    return scenes.items().stream()
        .flatMap(scene -> scene.levels().stream())
        .map(level -> level.channel)
        .distinct()
        .map(channel -> new PathLoss(channel, scenes.items(), site, concerns.subjects()))
        .filter(PathLoss::isFitted)
        .toList();
  }

  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        rows
            + (tracked ? " times, " : " events, ")
            + located
            + " located, "
            + detected
            + " detected"
            + (unusable > 0 ? "; " + unusable + " levels were empty or impossible" : ""));
    List<PathLoss> paths = paths();
    for (PathLoss path : paths) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%s: exponent %.2f, %.1f dB about the line",
              names.name(path.channel),
              path.exponent(),
              path.sigmaDecibels));
    }
    lines.addAll(estimator.notes());
    if (truth != null) {
      lines.add(score.summary());
    }
    double[] bounds =
        scenes.items().stream()
            .mapToDouble(scene -> PathLoss.rmseBound(paths, scene))
            .sorted()
            .toArray();
    if (bounds.length > 0 && Double.isFinite(bounds[bounds.length / 2])) {
      lines.add(
          String.format(
              Locale.ROOT,
              "median Cramér-Rao bound for one snapshot %.3f m",
              bounds[bounds.length / 2]));
    }
    return lines;
  }

  public Page page(String title) {
    Page page = new Page(title);
    summary().forEach(page::text);
    concerns.told().forEach(warning -> page.text("Warning: " + warning));
    new SourceReport(site, names, scenes.items(), paths(), tracked).addTo(page, estimator);
    return page;
  }
}

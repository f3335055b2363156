package dev.fieldfix.cli;

import dev.fieldfix.estimate.cooperative.survey.Alignment;
import dev.fieldfix.estimate.cooperative.survey.SurveyResult;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.model.Truth;
import dev.fieldfix.report.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a user is told about a survey. */
final class SurveyAccount {
  private static final int MOST_NAMED = 12;

  /** No ranging method is this poor: the ranges and the anchors contradict each other. */
  private static final double HOPELESS_SHARE = 0.35;

  final SurveyResult result;
  final Site site;
  final Names names;
  final @Nullable Truth truth;
  private final Space space;

  /** In a local frame the truth is first shifted and turned onto the result. */
  SurveyAccount(SurveyResult result, Site site, Space space, Names names, @Nullable Truth truth) {
    this.result = result;
    this.site = site;
    this.space = space;
    this.names = names;
    this.truth = truth == null || site.size() > 0 ? truth : aligned(truth);
  }

  private Truth aligned(Truth original) {
    List<Integer> keys = new ArrayList<>();
    List<double[]> from = new ArrayList<>();
    List<double[]> to = new ArrayList<>();
    var actual = new Fix();
    for (Fix fix : result.fixes()) {
      if (fix.status != Status.LOST && original.at(fix.node, 0, actual)) {
        keys.add(fix.node);
        from.add(point(actual));
        to.add(point(fix));
      }
    }
    var moved = new Truth();
    if (!keys.isEmpty()) {
      var alignment = new Alignment(from, to);
      for (int i = 0; i < keys.size(); i++) {
        double[] p = alignment.apply(from.get(i));
        moved.add(0, keys.get(i), p[0], p[1], p.length == 3 ? p[2] : Double.NaN);
      }
    }
    return moved;
  }

  private double[] point(Fix fix) {
    return Arrays.copyOf(
        new double[] {fix.x, fix.y, Double.isNaN(fix.z) ? 0 : fix.z}, space.dimensions());
  }

  /** Returns the anchors and every node that is {@code ok}, as a site for later tracking. */
  Site asAnchors() {
    var all = new Site(site.size() + result.nodes().size(), site.hasHeights() || space.hasHeight());
    for (int i = 0; i < site.size(); i++) {
      all.put(site.key(i), site.x(i), site.y(i), site.z(i));
    }
    with(Status.OK).forEach(fix -> all.put(fix.node, fix.x, fix.y, fix.z));
    return all;
  }

  /** Returns the lines that need the user's attention. */
  List<String> warnings() {
    List<String> lines = new ArrayList<>();
    result
        .misplaced()
        .forEach(
            m ->
                lines.add(
                    Concern.ANCHOR_MISPLACED.describe(names, m.anchor(), Names.NONE, m.metres())));
    if (!with(Status.AMBIGUOUS).isEmpty()) {
      String limit = space.dimensions() == 3 ? "--height=LOW:HIGH or --area" : "--area";
      lines.add(
          "separate positions fit alike for "
              + list(with(Status.AMBIGUOUS))
              + ". Add links"
              + (site.size() == 0 ? "" : " or an anchor, or give " + limit));
    }
    if (!with(Status.LOST).isEmpty()) {
      lines.add(
          "the links leave no usable position for "
              + list(with(Status.LOST))
              + ". Each node needs "
              + (space.dimensions() + 1)
              + " links, and its group as many anchors");
    }
    long poor =
        result.links().stream()
            .filter(l -> Math.abs(l.residualMetres()) > 0.5 + HOPELESS_SHARE * l.link().metres())
            .count();
    if (4 * poor > result.links().size()) {
      lines.add(
          "many ranges fit no layout. Check the anchors' positions and ids, the unit of the"
              + " ranges, any --height or --area, and that the nodes stood still");
    }
    return lines;
  }

  /** Returns the closing lines: counts, the errors learnt, the frame and any score. */
  List<String> summary(SurveyLog log) {
    List<String> lines = new ArrayList<>();
    lines.add(
        format(
            "%d nodes from %d ranges on %d links: %d ok, %d ambiguous, %d lost",
            result.nodes().size(),
            log.ranges(),
            log.links().size(),
            with(Status.OK).size(),
            with(Status.AMBIGUOUS).size(),
            with(Status.LOST).size()));
    if (!result.links().isEmpty()) {
      lines.add(
          format(
              "joint fit: common offset %+.3f m; link error %.3f m and %.1f%% of distance; links left out: %d",
              result.offsetMetres(),
              result.floorMetres(),
              100 * result.growth(),
              result.links().stream().filter(SurveyResult.Fitted::isOutlier).count()));
    }
    List<String> roles =
        List.of(" at the origin", " on the x axis", " at positive y", " at positive z");
    List<String> frame = new ArrayList<>();
    for (int key : result.frame()) {
      frame.add(names.name(key) + roles.get(frame.size()));
    }
    if (!frame.isEmpty()) {
      lines.add("local frame: " + String.join(", ", frame));
    }
    if (truth != null) {
      lines.add(score(truth));
    }
    return lines;
  }

  private String score(Truth against) {
    var score = new Score();
    double bounds = 0;
    for (SurveyResult.Node node : result.nodes()) {
      bounds +=
          Double.isNaN(score.add(node.fix(), against) + node.boundMetres())
              ? 0
              : node.boundMetres() * node.boundMetres();
    }
    if (score.count() == 0) {
      return score.summary();
    }
    return score.summary()
        + (site.size() == 0
            ? "; truth aligned to the frame"
            : format("; bound %.3f m", Math.sqrt(bounds / score.count())));
  }

  private List<Fix> with(Status status) {
    return result.fixes().stream().filter(fix -> fix.status == status).toList();
  }

  private String list(List<Fix> fixes) {
    String some =
        fixes.stream()
            .limit(MOST_NAMED)
            .map(fix -> names.name(fix.node))
            .collect(Collectors.joining(", "));
    return fixes.size() > MOST_NAMED
        ? some + " and " + (fixes.size() - MOST_NAMED) + " more"
        : some;
  }

  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}

package dev.fieldfix.io;

import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Refuses ranges and anchors that are in different units. Size alone proves nothing, since a tag
 * may be far outside its anchors. But two ranges taken together form a triangle with the line
 * between their anchors, and in the wrong unit most such triangles cannot exist.
 */
final class UnitCheck {
  private static final int ENOUGH = 300;
  private static final int FEWEST = 3;
  private static final double SLACK_METRES = 1;
  private static final double SPEED = 3;

  private record Heard(int anchor, long timeNanos, double value) {}

  private record Triangle(double first, double second, double base, double slack) {
    boolean exists(double scale) {
      return Math.abs(first - second) * scale <= 1.2 * base + slack
          && (first + second) * scale >= 0.8 * base - slack;
    }
  }

  private final Site site;
  private final Header header;
  private final Column column;
  private final Map<Integer, Heard> latest = new HashMap<>();
  private final List<Triangle> triangles = new ArrayList<>();
  private boolean settled;

  UnitCheck(Site site, Header header, Column column) {
    this.site = site;
    this.header = header;
    this.column = column;
  }

  boolean isSettled() {
    return settled;
  }

  void add(Range range) {
    int from = site.indexOf(range.from);
    int to = site.indexOf(range.to);
    double value = range.metres;
    if (settled || (from < 0) == (to < 0) || !isReading(value)) {
      return;
    }
    Heard now = new Heard(Math.max(from, to), range.timeNanos, value);
    Heard before = latest.put(from < 0 ? range.from : range.to, now);
    if (before != null && before.anchor() != now.anchor()) {
      double seconds = Math.abs((double) now.timeNanos() - before.timeNanos()) / 1e9;
      double slack = SLACK_METRES + SPEED * Math.min(seconds, 2);
      triangles.add(
          new Triangle(before.value(), value, base(before.anchor(), now.anchor()), slack));
      if (triangles.size() == ENOUGH) {
        finish();
        settled = true;
      }
    }
  }

  /** Judges by what has been seen so far. */
  void finish() {
    if (settled || triangles.size() < FEWEST) {
      return;
    }
    double range = median(Triangle::first);
    double base = median(Triangle::base);
    boolean whole = triangles.stream().allMatch(t -> t.first() == Math.rint(t.first()));
    boolean misfit = share(1) < 0.4;
    if (!column.hasUnit()) {
      boolean fitsSmaller = Math.max(share(0.01), share(0.001)) > 0.6;
      if (fitsSmaller && (misfit ? range > 10 * base : whole && range > 30 * base && range > 200)) {
        boolean centimetres = share(0.01) >= share(0.001) - 0.05 && range < 300 * base;
        throw refuseRanges(
            range,
            centimetres ? "centimetres (cm)" : "millimetres (mm)",
            centimetres ? "cm" : "mm");
      }
      if (whole && range > 2_000 && base > 2_000) {
        throw refuseRanges(range, "millimetres (mm), as do the anchors' x and y", "mm");
      }
    }
    if (misfit && base > 20 * range && Math.max(share(100), share(1000)) > 0.6) {
      throw header.refuse(
          String.format(
              Locale.ROOT,
              "ranges of about %.1f m cannot span anchors %.0f m apart; if the anchors are in"
                  + " millimetres or centimetres, name their columns x_mm,y_mm or x_cm,y_cm",
              range,
              base));
    }
  }

  /** With no anchors there is only size to go by: whole numbers, and mostly in the hundreds. */
  void judgeBySize(List<Range> head) {
    double[] values =
        head.stream()
            .mapToDouble(range -> range.metres)
            .filter(UnitCheck::isReading)
            .sorted()
            .toArray();
    if (column.hasUnit() || values.length < FEWEST) {
      return;
    }
    double typical = values[values.length / 2];
    if (typical > 200 && Arrays.stream(values).allMatch(value -> value == Math.rint(value))) {
      throw refuseRanges(
          typical, "millimetres (mm) or centimetres (cm)", typical > 2_000 ? "mm" : "cm");
    }
  }

  private static boolean isReading(double value) {
    boolean marker = value == 65_535 || value == 65.535 || value == 655.35;
    return value > 0 && value < 1e6 && !marker;
  }

  /** Returns whether times are whole, and mostly step by more than any tag would wait. */
  static boolean timesLookLikeMilliseconds(List<Range> head) {
    long second = 1_000_000_000L;
    int steps = 0;
    int longSteps = 0;
    for (int i = 1; i < head.size(); i++) {
      long step = head.get(i).timeNanos - head.get(i - 1).timeNanos;
      if (step % second != 0) {
        return false;
      }
      steps += step > 0 ? 1 : 0;
      longSteps += step >= 10 * second ? 1 : 0;
    }
    return steps >= 20 && longSteps > steps / 2;
  }

  private RuntimeException refuseRanges(double typical, String unit, String suffix) {
    return header.refuse(
        String.format(
            Locale.ROOT,
            "ranges of about %.0f look like %s; put the unit in the header, as in %s_%s (or %3$s_m"
                + " if they are metres)",
            typical,
            unit,
            column.title(),
            suffix));
  }

  private double share(double scale) {
    return (double) triangles.stream().filter(t -> t.exists(scale)).count() / triangles.size();
  }

  private double median(ToDoubleFunction<Triangle> side) {
    return triangles.stream().mapToDouble(side).sorted().toArray()[triangles.size() / 2];
  }

  private double base(int a, int b) {
    return Math.hypot(
        Math.hypot(site.x(a) - site.x(b), site.y(a) - site.y(b)), site.z(a) - site.z(b));
  }
}

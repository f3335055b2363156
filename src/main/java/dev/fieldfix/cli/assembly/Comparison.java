package dev.fieldfix.cli.assembly;

import java.util.Locale;
import org.HdrHistogram.Histogram;

/** How a replay's fixes compare with those that the node published. */
public final class Comparison {
  private static final long MICROMETRES = 1_000_000;
  private static final long FARTHEST_METRES = 1_000_000;

  private final Histogram distances = new Histogram(FARTHEST_METRES * MICROMETRES, 2);
  private long published;
  private long identical;
  private boolean gap;
  private boolean differsBeforeGap;

  /** The fixes that the replay made and the node did not. */
  long extra;

  Comparison() {}

  void add(boolean same, double metresApart) {
    published++;
    identical += same ? 1 : 0;
    differsBeforeGap |= !same && !gap;
    if (metresApart >= 0) {
      distances.recordValue(Math.round(Math.min(metresApart, FARTHEST_METRES) * MICROMETRES));
    }
  }

  void onGap() {
    gap = true;
  }

  boolean hasGap() {
    return gap;
  }

  public boolean isIdentical() {
    return identical == published && extra == 0;
  }

  /** Returns whether fixes differ although no input before them is missing. */
  public boolean differsWithAllInputs() {
    return differsBeforeGap || (!gap && extra > 0);
  }

  public String describe() {
    if (isIdentical()) {
      return "fixes: " + published + ", all bit-identical to the node's";
    }
    String counts =
        "%d of the node's %d fixes are bit-identical in this replay"
            .formatted(identical, published);
    return distances.getTotalCount() == 0
        ? counts
        : counts
            + String.format(
                Locale.ROOT,
                "; positions differ by a median of %.3f mm and at most %.3f mm",
                distances.getValueAtPercentile(50) / 1e3,
                distances.getMaxValue() / 1e3);
  }
}

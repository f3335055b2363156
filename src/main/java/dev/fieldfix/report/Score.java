package dev.fieldfix.report;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Truth;
import java.util.Locale;
import org.HdrHistogram.Histogram;

/** Horizontal errors and the coverage of the 95% ellipse, in bounded memory. */
public final class Score {
  /** The 95th percentile of chi-squared with two degrees of freedom. */
  static final double CHI2_95 = 5.991;

  private static final double STEP_METRES = 1e-4;
  private static final double LARGEST_METRES = 1e8;

  private final Histogram errors = new Histogram(3);
  private final Fix actual = new Fix();
  private double squared;
  private double squaredHeight;
  private long withHeight;
  private long covered;
  private long withoutPosition;

  /** Scores a fix and returns its error, or NaN if it has no position or no truth. */
  public double add(Fix fix, Truth truth) {
    return truth.at(fix.node, fix.timeNanos, actual)
        ? add(fix, actual.x, actual.y, actual.z)
        : Double.NaN;
  }

  /** Scores a fix against a true position, whose z may be NaN. */
  public double add(Fix fix, double x, double y, double z) {
    double dx = fix.x - x;
    double dy = fix.y - y;
    double dz = fix.z - z;
    double error = Math.sqrt(dx * dx + dy * dy);
    if (Double.isNaN(error)) {
      withoutPosition++;
      return error;
    }
    errors.recordValue(Math.round(Math.min(error, LARGEST_METRES) / STEP_METRES));
    squared += error * error;
    if (!Double.isNaN(dz)) {
      squaredHeight += dz * dz;
      withHeight++;
    }
    double determinant = fix.covXx * fix.covYy - fix.covXy * fix.covXy;
    double weighted = fix.covYy * dx * dx - 2 * fix.covXy * dx * dy + fix.covXx * dy * dy;
    covered += determinant > 0 && weighted <= CHI2_95 * determinant ? 1 : 0;
    return error;
  }

  /** Returns how many fixes had a position and a truth. */
  public long count() {
    return errors.getTotalCount();
  }

  public double rmseMetres() {
    return Math.sqrt(squared / count());
  }

  double percentile95Metres() {
    return count() == 0 ? Double.NaN : errors.getValueAtPercentile(95) * STEP_METRES;
  }

  /** Returns the share, from 0 to 1, of errors inside their fix's 95% ellipse. */
  public double coverage() {
    return (double) covered / count();
  }

  /** Returns the figures as one line. */
  public String summary() {
    if (count() == 0) {
      return withoutPosition > 0
          ? "nothing to score: no fix has a position"
          : "warning: nothing to score: the truth shares no node and time with the fixes. Check its ids and its clock";
    }
    String line =
        String.format(
            Locale.ROOT,
            "RMSE %.3f m, 95th percentile %.3f m, ellipse coverage %.1f%% over %d fixes",
            rmseMetres(),
            percentile95Metres(),
            100 * coverage(),
            count());
    if (withHeight > 0) {
      line +=
          String.format(Locale.ROOT, "; height RMSE %.3f m", Math.sqrt(squaredHeight / withHeight));
    }
    return withoutPosition == 0 ? line : line + "; " + withoutPosition + " more had no position";
  }
}

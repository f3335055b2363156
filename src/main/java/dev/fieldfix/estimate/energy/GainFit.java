package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Truth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One sensor's gain, fitted to levels from a source at known places. The source's power may differ
 * from one emission to the next, so gains are relative: their median in each channel is zero.
 *
 * @param node the key of the sensor's node
 * @param channel the key of the channel's name
 * @param gainDb how many dB the sensor reads high
 * @param sigmaDb the gain's standard error, if errors are independent
 * @param levels how many levels it rests on
 * @param exponent the channel's fitted path-loss exponent
 */
public record GainFit(
    int node, int channel, double gainDb, double sigmaDb, int levels, double exponent) {
  /** A weak prior, which decides the exponent only when the source never moves. */
  private static final double USUAL_EXPONENT = 2;

  private static final double EXPONENT_WEIGHT = 10;

  /** Fixes the gains' common level, which the data leave free. */
  private static final double GAIN_WEIGHT = 1e-5;

  private static final double MIN_RANGE_METRES = 0.3;

  private record Sample(int node, double regressor, double level) {}

  /**
   * Fits every sensor that has levels. The truth's node is {@code source}.
   *
   * @throws BadInputException if no emission has a true position and two sensors
   */
  public static List<GainFit> fit(Site site, List<Level> levels, Truth truth) {
    List<GainFit> fits = new ArrayList<>();
    for (int channel : levels.stream().mapToInt(level -> level.channel).distinct().toArray()) {
      List<List<Sample>> rounds =
          Rounds.of(levels.stream().filter(level -> level.channel == channel).toList()).stream()
              .map(round -> samples(site, round, truth))
              .filter(round -> round.size() >= 2)
              .toList();
      if (!rounds.isEmpty()) {
        fits.addAll(fitChannel(channel, rounds));
      }
    }
    if (fits.isEmpty()) {
      throw new BadInputException(
          "no two sensors report at a time for which the truth places 'source'; check the times and ids in both files");
    }
    return fits;
  }

  private static List<Sample> samples(Site site, List<Level> round, Truth truth) {
    List<Sample> samples = new ArrayList<>();
    Fix source = new Fix();
    for (Level level : round) {
      int at = site.indexOf(level.node);
      if (at >= 0
          && level.bound == Level.Bound.NONE
          && Double.isFinite(level.decibels)
          && truth.at(Fix.SOURCE, level.timeNanos, source)) {
        double height = site.hasHeights() && !Double.isNaN(source.z) ? site.z(at) - source.z : 0;
        double range = Math.hypot(Math.hypot(site.x(at) - source.x, site.y(at) - source.y), height);
        samples.add(
            new Sample(
                level.node, -10 * Math.log10(Math.max(MIN_RANGE_METRES, range)), level.decibels));
      }
    }
    return samples;
  }

  /** Least squares on the gains and, last, the exponent, with each round's power eliminated. */
  private static List<GainFit> fitChannel(int channel, List<List<Sample>> rounds) {
    int[] nodes =
        rounds.stream().flatMap(List::stream).mapToInt(Sample::node).distinct().sorted().toArray();
    int n = nodes.length;
    DMatrixRMaj normal = new DMatrixRMaj(n + 1, n + 1);
    DMatrixRMaj right = new DMatrixRMaj(n + 1, 1);
    int[] counts = new int[n];
    double squares = EXPONENT_WEIGHT * USUAL_EXPONENT * USUAL_EXPONENT;
    for (List<Sample> round : rounds) {
      double meanU = round.stream().mapToDouble(Sample::regressor).average().orElseThrow();
      double meanY = round.stream().mapToDouble(Sample::level).average().orElseThrow();
      int[] slots =
          round.stream().mapToInt(sample -> Arrays.binarySearch(nodes, sample.node())).toArray();
      for (int k = 0; k < slots.length; k++) {
        int i = slots[k];
        double u = round.get(k).regressor() - meanU;
        double y = round.get(k).level() - meanY;
        for (int j : slots) {
          normal.add(i, j, (i == j ? 1 : 0) - 1.0 / slots.length);
        }
        normal.add(i, n, u);
        normal.add(n, i, u);
        normal.add(n, n, u * u);
        right.add(i, 0, y);
        right.add(n, 0, u * y);
        squares += y * y;
        counts[i]++;
      }
    }
    for (int i = 0; i <= n; i++) {
      normal.add(i, i, i < n ? GAIN_WEIGHT : EXPONENT_WEIGHT);
    }
    right.add(n, 0, EXPONENT_WEIGHT * USUAL_EXPONENT);
    CommonOps_DDRM.invert(normal);
    DMatrixRMaj solution = CommonOps_DDRM.mult(normal, right, null);
    int freedom = Arrays.stream(counts).sum() - rounds.size() - n;
    double variance =
        freedom > 0
            ? Math.max(0, squares - CommonOps_DDRM.dot(solution, right)) / freedom
            : Double.NaN;
    double[] sorted = Arrays.stream(solution.data, 0, n).sorted().toArray();
    double median = (sorted[n / 2] + sorted[(n - 1) / 2]) / 2;
    List<GainFit> fits = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      double aboutMean = Math.max(0, normal.get(i, i) - 1 / (n * GAIN_WEIGHT));
      fits.add(
          new GainFit(
              nodes[i],
              channel,
              solution.get(i) - median,
              Math.sqrt(variance * aboutMean),
              counts[i],
              solution.get(n)));
    }
    return fits;
  }
}

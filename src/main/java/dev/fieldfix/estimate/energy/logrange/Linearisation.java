package dev.fieldfix.estimate.energy.logrange;

import org.ejml.data.DMatrixRMaj;

/**
 * A cost's local shape: the score H'R⁻¹e, which is minus half its gradient, and the information
 * H'R⁻¹H.
 */
public record Linearisation(double scoreX, double scoreY, double xx, double xy, double yy) {
  static final Linearisation ZERO = new Linearisation(0, 0, 0, 0, 0);

  Linearisation plus(Linearisation other) {
    return new Linearisation(
        scoreX + other.scoreX, scoreY + other.scoreY, xx + other.xx, xy + other.xy, yy + other.yy);
  }

  public DMatrixRMaj information() {
    return new DMatrixRMaj(2, 2, true, xx, xy, xy, yy);
  }

  /** Linearises one type's weighted residuals, with what is fitted projected out. */
  static Linearisation of(
      Readings readings, Point source, PathFit fit, double[] weights, double variance) {
    double[] score = new double[2];
    double[] outer = new double[3];
    double[] withPower = new double[2];
    double[] withSlope = new double[2];
    for (int k = 0; k < weights.length; k++) {
      Point sensor = readings.sensors.get(k);
      double c = source.logRange(sensor);
      double dx = (source.x() - sensor.x()) / source.squaredRange(sensor);
      double dy = (source.y() - sensor.y()) / source.squaredRange(sensor);
      double w = weights[k];
      // The residual is y − h(x); the paper's tables print y − Hx, which diverges.
      double e = readings.levels[k] - fit.level(c);
      score[0] += w * dx * e;
      score[1] += w * dy * e;
      outer[0] += w * dx * dx;
      outer[1] += w * dx * dy;
      outer[2] += w * dy * dy;
      withPower[0] += w * dx;
      withPower[1] += w * dy;
      withSlope[0] += w * c * dx;
      withSlope[1] += w * c * dy;
    }
    double n = fit.slope();
    double scale = n * n / variance;
    return new Linearisation(
        n * score[0] / variance,
        n * score[1] / variance,
        scale * (outer[0] - fit.product(withPower[0], withSlope[0], withPower[0], withSlope[0])),
        scale * (outer[1] - fit.product(withPower[0], withSlope[0], withPower[1], withSlope[1])),
        scale * (outer[2] - fit.product(withPower[1], withSlope[1], withPower[1], withSlope[1])));
  }
}

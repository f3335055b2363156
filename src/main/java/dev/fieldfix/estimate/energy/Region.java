package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Space;

/** Where a source is looked for: the user's area, or else the sensors' ground and its surrounds. */
final class Region {
  static final double DECIBELS_PER_NEPER = 10 / Math.log(10);

  /** The power law fails close up, so ranges are softened by this share of the sensors' spacing. */
  private static final double NEAR_FIELD = 0.03;

  /** Beyond the sensors, the prior falls off over this share of their extent. */
  private static final double FALL_OFF = 0.15;

  /** Sensors are on a line if their scatter across it is below this share of that along it. */
  private static final double THIN = 0.02;

  final Box sensorBox = new Box();
  final Box limits = new Box();
  private final Space space;
  private final Gaussian scatter = new Gaussian();
  private double extent = 1;
  private double spacing = 1;
  private double referenceRange = 1;

  Region(Space space) {
    this.space = space;
  }

  /** Fits the region to the sensors' present positions. */
  void cover(Sensors sensors) {
    follow(sensors);
    resetReference();
  }

  /** Takes the sensors' spacing as the range at which powers are stated. */
  void resetReference() {
    referenceRange = spacing;
  }

  /** Fits the region too, but keeps the reference range, so that learnt powers stay true. */
  void follow(Sensors sensors) {
    sensorBox.setEmpty();
    scatter.clear();
    int present = 0;
    for (int i = 0; i < sensors.size(); i++) {
      Sensor sensor = sensors.get(i);
      if (!sensor.isGone()) {
        present++;
        sensorBox.include(sensor.x, sensor.y);
        scatter.add(sensor.x, sensor.y, 1);
      }
    }
    scatter.finish();
    extent = Math.max(0.1, Math.max(sensorBox.width(), sensorBox.height()));
    spacing = extent / Math.sqrt(Math.max(1, present / (double) sensors.channelCount()));
    if (space.hasArea()) {
      limits.set(space.xMin(), space.yMin(), space.xMax(), space.yMax());
    } else {
      limits.setTo(sensorBox).grow(5 * FALL_OFF * extent, 5 * FALL_OFF * extent);
    }
  }

  double extent() {
    return extent;
  }

  /** Returns the typical distance between neighbouring sensors. */
  double spacing() {
    return spacing;
  }

  /** Returns the log of the prior density per m² at a point within the limits. */
  double logPrior(double x, double y) {
    if (space.hasArea()) {
      return -Math.log(limits.width() * limits.height());
    }
    double sigma = FALL_OFF * extent;
    double skirt = Math.sqrt(2 * Math.PI) * sigma;
    return -sensorBox.squaredDistance(x, y) / (2 * sigma * sigma)
        - Math.log((sensorBox.width() + skirt) * (sensorBox.height() + skirt));
  }

  /**
   * Returns whether the sensors are on a line, and a point has a distinct, possible image in it.
   */
  boolean mirrors(double x, double y) {
    double trace = scatter.xx + scatter.yy;
    if (scatter.determinant() > THIN * THIN * trace * trace) {
      return false;
    }
    double angle = Math.atan2(2 * scatter.xy, scatter.xx - scatter.yy) / 2;
    double normalX = -Math.sin(angle);
    double normalY = Math.cos(angle);
    double across = (x - scatter.x) * normalX + (y - scatter.y) * normalY;
    return Math.abs(across) > THIN * extent
        && limits.squaredDistance(x - 2 * across * normalX, y - 2 * across * normalY) == 0;
  }

  /** Returns the square of the softened range from a sensor to a point. */
  double squaredRange(Sensor sensor, double x, double y) {
    double dx = x - sensor.x;
    double dy = y - sensor.y;
    double near = NEAR_FIELD * spacing;
    return dx * dx
        + dy * dy
        + sensor.height * sensor.height
        + near * near
        + sensor.positionVariance;
  }

  /** Returns the level at a range, in dB over that at the reference range, for an exponent of 1. */
  double regressor(double squaredRange) {
    return -DECIBELS_PER_NEPER / 2 * Math.log(squaredRange / (referenceRange * referenceRange));
  }

  /**
   * Returns the square of a point's distance from the sensors' centre, in units of their spread.
   */
  double remoteness(double x, double y) {
    double dx = x - scatter.x;
    double dy = y - scatter.y;
    double floor = spacing * spacing / 4;
    double xx = scatter.xx + floor;
    double yy = scatter.yy + floor;
    return (yy * dx * dx - 2 * scatter.xy * dx * dy + xx * dy * dy)
        / (xx * yy - scatter.xy * scatter.xy);
  }
}

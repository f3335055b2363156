package dev.fieldfix.estimate.particle;

/**
 * Loops over whole arrays of one length. Each body is short, has no branch and uses floats alone,
 * since Java 17's C2 vectorises nothing else: merging two of them can cost a factor of four.
 */
final class Lanes {
  /** The largest cost that counts. Its weight, 4e-18, keeps products clear of subnormals. */
  private static final float MOST_COST = 40;

  /** Exponentials are a short series at 1/64 of the argument, squared six times. */
  private static final float SHRINK = 1f / 64;

  private Lanes() {}

  static void scale(float[] values, float factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  static void add(float[] values, float offset) {
    for (int i = 0; i < values.length; i++) {
      values[i] += offset;
    }
  }

  static void addScaled(float[] values, float factor, float[] other) {
    for (int i = 0; i < values.length; i++) {
      values[i] += factor * other[i];
    }
  }

  /** Sets values to {@code keep·values + factor·other + offset}. */
  static void blend(float[] values, float keep, float factor, float[] other, float offset) {
    for (int i = 0; i < values.length; i++) {
      values[i] = keep * values[i] + factor * other[i] + offset;
    }
  }

  static void multiply(float[] values, float[] other) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= other[i];
    }
  }

  static void clamp(float[] values, float low, float high) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.min(high, Math.max(low, values[i]));
    }
  }

  /** Writes the squared distances from a point in the plane, plus a constant. */
  static void squares(float[] x, float[] y, float fromX, float fromY, float rest, float[] into) {
    for (int i = 0; i < into.length; i++) {
      float dx = x[i] - fromX;
      float dy = y[i] - fromY;
      into[i] = dx * dx + dy * dy + rest;
    }
  }

  static void addSquares(float[] z, float fromZ, float[] into) {
    for (int i = 0; i < into.length; i++) {
      float dz = z[i] - fromZ;
      into[i] += dz * dz;
    }
  }

  static void addRangeCosts(float[] squares, float metres, float factor, float[] costs) {
    for (int i = 0; i < costs.length; i++) {
      float error = (float) Math.sqrt(squares[i]) - metres;
      costs[i] += factor * error * error;
    }
  }

  /** Replaces each value v, which is at least {@code least}, by exp(least − v). */
  static void decay(float[] values, float least) {
    shrink(values, least, 1);
    series(values);
    for (int i = 0; i < values.length; i++) {
      float power = 1 - values[i];
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      values[i] = power * power;
    }
  }

  /** Replaces each value v by 1 − exp(−factor·v), with no cancellation near zero. */
  static void saturate(float[] values, float factor) {
    shrink(values, 0, factor);
    series(values);
    for (int pass = 0; pass < 2; pass++) {
      doubleThrice(values);
    }
  }

  private static void shrink(float[] values, float least, float factor) {
    float scale = factor * SHRINK;
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.min((values[i] - least) * scale, MOST_COST * SHRINK);
    }
  }

  /** Replaces each small x by 1 − exp(−x). */
  private static void series(float[] values) {
    for (int i = 0; i < values.length; i++) {
      float x = values[i];
      values[i] = x * (1 - x * (0.5f - x * (1f / 6 - x * (1f / 24))));
    }
  }

  /** Takes 1 − exp(−x) to 1 − exp(−8x). */
  private static void doubleThrice(float[] values) {
    for (int i = 0; i < values.length; i++) {
      float share = values[i];
      share *= 2 - share;
      share *= 2 - share;
      values[i] = share * (2 - share);
    }
  }

  static float least(float[] values) {
    float least = Float.POSITIVE_INFINITY;
    for (float value : values) {
      if (value < least) {
        least = value;
      }
    }
    return least;
  }

  /** Returns a sum of products. Four running sums hide the latency of an addition. */
  static double dot(float[] first, float[] second) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    int i = 0;
    for (; i < first.length - 3; i += 4) {
      a += first[i] * second[i];
      b += first[i + 1] * second[i + 1];
      c += first[i + 2] * second[i + 2];
      d += first[i + 3] * second[i + 3];
    }
    for (; i < first.length; i++) {
      a += first[i] * second[i];
    }
    return (double) a + b + c + d;
  }

  static void gather(float[] from, int[] indices, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = from[indices[i]];
    }
  }
}

package dev.fieldfix.driver.adc;

import java.util.ArrayList;
import java.util.List;

/** A fourth-order Butterworth filter at each edge of a band, by the bilinear transform. */
final class BandPass {
  /** 1/Q of the two sections of such a filter. */
  private static final double[] DAMPINGS = {
    2 * Math.cos(Math.PI / 8), 2 * Math.cos(3 * Math.PI / 8)
  };

  private final Section[] sections;
  private double offset = Double.NaN;

  BandPass(Band band, double rateHertz) {
    if (!band.fits(rateHertz)) {
      throw new IllegalArgumentException(band + " reaches past half of " + rateHertz + " Hz");
    }
    List<Section> all = new ArrayList<>();
    for (double damping : DAMPINGS) {
      if (band.lowHertz() > 0) {
        all.add(new Section(band.lowHertz() / rateHertz, damping, true));
      }
      if (Double.isFinite(band.highHertz())) {
        all.add(new Section(band.highHertz() / rateHertz, damping, false));
      }
    }
    sections = all.toArray(Section[]::new);
  }

  double apply(double sample) {
    // A sensor's bias would otherwise enter as a step, and ring through the first windows.
    if (Double.isNaN(offset)) {
      offset = sample;
    }
    double value = sample - offset;
    for (Section section : sections) {
      value = section.apply(value);
    }
    return value;
  }

  /** A biquad in transposed direct form II. In both kinds b2 equals b0. */
  private static final class Section {
    private final double b0;
    private final double b1;
    private final double a1;
    private final double a2;
    private double first;
    private double second;

    Section(double cyclesPerSample, double damping, boolean highPass) {
      double k = Math.tan(Math.PI * cyclesPerSample);
      double a0 = 1 + damping * k + k * k;
      b0 = (highPass ? 1 : k * k) / a0;
      b1 = highPass ? -2 * b0 : 2 * b0;
      a1 = 2 * (k * k - 1) / a0;
      a2 = (1 - damping * k + k * k) / a0;
    }

    double apply(double in) {
      double out = b0 * in + first;
      first = b1 * in - a1 * out + second;
      second = b0 * in - a2 * out;
      return out;
    }
  }
}

package dev.fieldfix.sim.adc;

import dev.fieldfix.hal.SerialLine;
import dev.fieldfix.model.Clock;

/**
 * A microcontroller that prints a line for each moment: a 16-bit count if asked, and then each
 * signal as a 10-bit code, or as a level in dB. Lines that wait for over a second are lost.
 */
public final class SketchEmulator implements SerialLine {
  private static final int SAMPLES_IN_A_LEVEL = 250;

  private final SampleTimes times;
  private final double rate;
  private final Signal[] signals;
  private final Digits line = new Digits();
  private boolean counts;
  private boolean printsLevels;
  private int sent;

  public SketchEmulator(Clock clock, double linesPerSecond, Signal... signals) {
    times = new SampleTimes(clock, linesPerSecond);
    rate = linesPerSecond;
    this.signals = signals.clone();
  }

  public SketchEmulator withCounter() {
    counts = true;
    return this;
  }

  public SketchEmulator withLevels() {
    printsLevels = true;
    return this;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    times.skip(Math.max(0, times.waiting() - (long) Math.ceil(rate)));
    int count = 0;
    while (count < length && (sent < line.length || times.waiting() > 0)) {
      if (sent == line.length) {
        print();
      }
      into[offset + count++] = line.bytes[sent++];
    }
    return count;
  }

  @Override
  public int write(byte[] bytes, int offset, int length) {
    return length;
  }

  private void print() {
    line.length = 0;
    sent = 0;
    if (counts) {
      line.number(times.taken() & 0xFFFF, 0).text(",");
    }
    long timeNanos = times.take();
    for (int i = 0; i < signals.length; i++) {
      line.text(i > 0 ? "," : "");
      if (printsLevels) {
        line.number(Math.round(100 * decibels(signals[i], timeNanos)), 2);
      } else {
        line.number((long) Math.max(0, Math.min(1023, 512 * (1 + signals[i].at(timeNanos)))), 0);
      }
    }
    line.text("\r\n");
  }

  private double decibels(Signal signal, long startNanos) {
    double sum = 0;
    for (int i = 0; i < SAMPLES_IN_A_LEVEL; i++) {
      double value = signal.at(startNanos + (long) (1e9 * i / rate / SAMPLES_IN_A_LEVEL));
      sum += value * value;
    }
    return 10 * Math.log10(Math.max(1e-20, sum / SAMPLES_IN_A_LEVEL));
  }
}

package dev.fieldfix.driver.adc;

import dev.fieldfix.hal.ReconnectingLine;
import dev.fieldfix.hal.SerialLine;

/** A microcontroller that prints samples or levels on a serial line. Nothing is sent to it. */
public final class SerialSensor extends Sensor {
  private static final int BLOCK_BYTES = 4096;
  private static final int LONGEST_LINE_BYTES = 256;

  /** A count that leaps further has been damaged, or has started again. */
  private static final int LONGEST_GAP_LINES = 255;

  private final ReconnectingLine port;
  private final LineFormat format;
  private final SampleClock clock;
  private final Numbers numbers;
  private final int first;
  private final byte[] block = new byte[BLOCK_BYTES];
  private final byte[] line = new byte[LONGEST_LINE_BYTES];
  private int length;
  private boolean joining;
  private boolean heard;
  private boolean understood;
  private double expectedCount = Double.NaN;

  /** Opens the port, or throws if it does not open. */
  public SerialSensor(String name, SerialLine.Opener opener, LineFormat format, Meters meters) {
    super("sensor on " + name, meters, format.rateHertz(), format.bits());
    this.format = format;
    first = format.counted() ? 1 : 0;
    numbers = new Numbers(first + format.columns());
    clock = new SampleClock(format.rateHertz());
    port = new ReconnectingLine(name, opener, meters.log()::warning);
  }

  @Override
  boolean sample(long nowNanos) {
    if (port.poll(nowNanos)) {
      // The first line may have lost its start, and would read as a smaller number.
      joining = true;
      expectedCount = Double.NaN;
    }
    int count = port.read(block, 0, block.length);
    heard |= count > 0;
    int lines = 0;
    for (int i = 0; i < count; i++) {
      lines += block[i] == '\n' ? 1 : 0;
    }
    if (lines > 0) {
      long unseen = clock.arrive(nowNanos, lines);
      lost(format.counted() || format.holdsLevels() ? 0 : unseen * listeners.length);
    }
    for (int i = 0; i < count; i++) {
      if (block[i] == '\n') {
        endLine(nowNanos);
      } else if (length < line.length) {
        line[length++] = block[i];
      }
    }
    return count == block.length;
  }

  @Override
  String advice() {
    if (!port.isOpen()) {
      return port.problem();
    }
    if (heard && !understood) {
      return "its lines are not %d numbers in range; check baud, columns, counter, bits and signed"
          .formatted(first + format.columns());
    }
    return "too few lines arrive; check the rate, and that the board runs and prints";
  }

  @Override
  public void close() {
    port.close();
  }

  private void endLine(long nowNanos) {
    understood = !joining && isValid();
    if (understood && format.counted()) {
      followCount();
    }
    long timeNanos = Math.min(nowNanos, clock.next());
    if (understood) {
      deliver(timeNanos, nowNanos);
    } else if (!joining) {
      lost(listeners.length);
      expectedCount++;
    }
    joining = false;
    length = 0;
  }

  private boolean isValid() {
    boolean valid =
        length < line.length
            && numbers.parse(line, 0, length)
            && numbers.size() == first + format.columns();
    for (Listener listener : listeners) {
      valid = valid && !Double.isNaN(value(listener));
    }
    return valid;
  }

  private void followCount() {
    double gap = numbers.get(0) - expectedCount;
    if (gap > 0 && gap <= LONGEST_GAP_LINES) {
      lost(Math.round(gap) * listeners.length);
      clock.skip(Math.round(gap));
    }
    expectedCount = numbers.get(0) + 1;
  }

  private void deliver(long timeNanos, long nowNanos) {
    took(listeners.length);
    for (Listener listener : listeners) {
      if (format.holdsLevels()) {
        listener.publish(nowNanos - (long) (0.5e9 / format.rateHertz()), value(listener), false);
      } else {
        listener.add(timeNanos, value(listener));
      }
    }
  }

  private double value(Listener listener) {
    return format.scale(numbers.get(first + listener.channel.input()));
  }
}

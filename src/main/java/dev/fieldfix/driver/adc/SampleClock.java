package dev.fieldfix.driver.adc;

/**
 * Gives times to a buffered stream that carries none, by fitting its count to the node's clock.
 *
 * <p>No sample is from the future, and at some moment in each second the buffer is nearly empty. So
 * the least lag of a second is drift if it is small, and lost samples if it is not.
 */
final class SampleClock {
  private static final long FIT_EVERY_NANOS = 1_000_000_000;
  private static final long MOST_DRIFT_NANOS = 20_000_000;

  private final double periodNanos;
  private boolean started;
  private long originNanos;
  private long count;
  private long leastLagNanos = Long.MAX_VALUE;
  private long fitNanos;

  SampleClock(double rateHertz) {
    periodNanos = 1e9 / rateHertz;
  }

  /** Returns the time of the next frame. */
  long next() {
    return originNanos + (long) (++count * periodNanos);
  }

  /** Passes over frames that are known to be lost. */
  void skip(long frames) {
    count += frames;
  }

  /** Notes that so many frames are about to be timed, and returns how many were lost unseen. */
  long arrive(long nowNanos, long frames) {
    long lagNanos = nowNanos - originNanos - (long) ((count + frames) * periodNanos);
    if (!started || lagNanos < 0) {
      fitNanos = started ? fitNanos : nowNanos + FIT_EVERY_NANOS;
      started = true;
      originNanos += lagNanos;
      lagNanos = 0;
    }
    leastLagNanos = Math.min(leastLagNanos, lagNanos);
    if (nowNanos < fitNanos) {
      return 0;
    }
    long stepNanos = leastLagNanos;
    originNanos += stepNanos;
    leastLagNanos = Long.MAX_VALUE;
    fitNanos = nowNanos + FIT_EVERY_NANOS;
    return stepNanos > MOST_DRIFT_NANOS ? Math.round(stepNanos / periodNanos) : 0;
  }
}

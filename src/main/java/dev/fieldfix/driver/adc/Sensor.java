package dev.fieldfix.driver.adc;

import dev.fieldfix.hal.DeviceException;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Log;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What every sensor's driver shares: its channels, its counts, and saying when it fails. */
public abstract class Sensor implements Device {
  private static final long LEAST_PATIENCE_NANOS = 3_000_000_000L;
  private static final long WARN_EVERY_NANOS = 600_000_000_000L;
  private static final long RETRY_NANOS = 1_000_000_000L;

  /** Missing more than one sample in this many earns a warning. */
  private static final int TOLERATED_ONE_IN = 10;

  final Listener[] listeners;

  private final String name;
  private final Log log;
  private final long patienceNanos;
  private long samples;
  private long missed;
  private long levels;
  private long heardNanos = Long.MIN_VALUE;
  private long retryNanos = Long.MIN_VALUE;
  private long nextWarningNanos = Long.MIN_VALUE;
  private long nextReviewNanos;
  private long reviewedSamples;
  private long reviewedMissed;
  private boolean warnedOfMisses;
  private boolean working;
  private @Nullable String busFault;

  /** The samples have a resolution of {@code bits}, or with 0 are floating point. */
  Sensor(String name, Meters meters, double rateHertz, int bits) {
    this.name = name;
    log = meters.log();
    patienceNanos = Math.max(LEAST_PATIENCE_NANOS, (long) (3e9 * meters.windowSeconds()));
    listeners =
        meters.channels().stream()
            .map(channel -> new Listener(meters, channel, rateHertz, bits))
            .toArray(Listener[]::new);
  }

  /** Reads what is ready, and returns whether more may be waiting. */
  abstract boolean sample(long nowNanos);

  /** Returns the likeliest reason that no samples come, and its remedy. */
  abstract String advice();

  /** Counts samples of one channel as read. */
  final void took(long count) {
    samples += count;
    busFault = null;
  }

  /** Counts samples of one channel as missed. */
  final void lost(long count) {
    missed += count;
  }

  /** Leaves a device that has failed alone for a while. */
  final void rest(long nowNanos) {
    retryNanos = nowNanos + RETRY_NANOS;
  }

  /** Returns the samples read so far, over all channels. */
  final long samples() {
    return samples;
  }

  /** Returns the samples that were due and never read, or were damaged, over all channels. */
  final long missed() {
    return missed;
  }

  /** A sample alone does not count as work, since work wakes the node's loop. */
  @Override
  public final int poll(long nowNanos) {
    if (heardNanos == Long.MIN_VALUE) {
      heardNanos = nowNanos;
      nextReviewNanos = nowNanos + patienceNanos;
    }
    boolean more = false;
    try {
      more = nowNanos >= retryNanos && sample(nowNanos);
    } catch (DeviceException e) {
      busFault = e.getMessage();
      rest(nowNanos);
    }
    long before = levels;
    levels = 0;
    long fewest = Long.MAX_VALUE;
    for (Listener listener : listeners) {
      levels += listener.levels();
      fewest = Math.min(fewest, listener.levels());
    }
    heardNanos = levels > before ? nowNanos : heardNanos;
    working = fewest > 0 && nowNanos - heardNanos < patienceNanos && stuckChannel() == null;
    if (nowNanos >= nextReviewNanos) {
      review(nowNanos);
    }
    return (int) (levels - before) + (more ? 1 : 0);
  }

  @Override
  public final boolean isWorking() {
    return working;
  }

  @Override
  public final String describe() {
    return "%s: %d samples, %d missed; %s%s"
        .formatted(
            name,
            samples,
            missed,
            Arrays.stream(listeners).map(Listener::describe).collect(Collectors.joining("; ")),
            working ? "" : "; " + problem());
  }

  private void review(long nowNanos) {
    nextReviewNanos = nowNanos + patienceNanos;
    long newlyMissed = missed - reviewedMissed;
    long due = samples - reviewedSamples + newlyMissed;
    boolean starting = reviewedSamples == 0;
    reviewedSamples = samples;
    reviewedMissed = missed;
    if (!working && nowNanos >= nextWarningNanos) {
      nextWarningNanos = nowNanos + WARN_EVERY_NANOS;
      log.warning(name + ": " + problem());
    } else if (working && !starting && !warnedOfMisses && newlyMissed * TOLERATED_ONE_IN > due) {
      warnedOfMisses = true;
      log.warning(
          "%s: %d of the last %d samples were missed; check the rate and the link, or lighten the load"
              .formatted(name, newlyMissed, due));
    }
  }

  private String problem() {
    Listener stuck = stuckChannel();
    if (busFault != null) {
      return busFault;
    }
    if (stuck != null) {
      return "the input of "
          + stuck.channel.name()
          + " never changes; check its number, wiring, bias and power, and that it is not muted";
    }
    return advice();
  }

  private @Nullable Listener stuckChannel() {
    for (Listener listener : listeners) {
      if (listener.isStuck()) {
        return listener;
      }
    }
    return null;
  }
}

package dev.fieldfix.driver.adc;

import java.util.List;

/**
 * An ADS1256. One channel is paced by the chip's crystal. Several take turns at a pace set here,
 * while the chip converts fast enough to settle between them. The chip holds one result, so poll at
 * least as often as the rate times the channels.
 */
public final class Ads1256 extends Sensor {
  /** The chip's own rates, as far as a program can keep up with them. */
  public static final List<Integer> RATES = List.of(25, 30, 50, 60, 100, 500, 1000, 2000, 3750);

  /** The most samples a second, over all channels, when there are several. */
  public static final int MOST_SWITCHED = 1000;

  private static final int[] RATE_CODES = {0x43, 0x53, 0x63, 0x72, 0x82, 0x92, 0xA1, 0xB0, 0xC0};
  private static final int IDENTITY = 0x30;
  private static final int BUFFER_ON = 0x02;
  private static final int COMMON_INPUT = 8;
  private static final int DATA_READY_BIT = 1 << 24;
  private static final int BITS = 24;
  private static final long TIMEOUT_NANOS = 1_500_000_000;
  private static final long VERIFY_EVERY_NANOS = 200_000_000;
  private static final long RESET_NANOS = 5_000_000;

  private enum Step {
    OFF,
    RESETTING,
    CALIBRATING,
    RUNNING
  }

  private final Ads1256Bus bus;
  private final Cadence cadence;
  private final int fixedSettings;
  private Step step = Step.OFF;
  private String fault = "no result has come yet";
  private int turn;
  private long notBeforeNanos = Long.MIN_VALUE;
  private long deadlineNanos;
  private long verifyNanos;

  /**
   * Takes over a chip.
   *
   * @param rateHertz samples a second of each channel. For a lone channel, one of {@link #RATES}
   * @param gain a power of two from 1 to 64
   * @param buffered whether the input buffer is on, which keeps inputs 2 V under the supply
   */
  public Ads1256(Ads1256Bus bus, int rateHertz, int gain, boolean buffered, Meters meters) {
    super("ADS1256", meters, rateHertz, BITS);
    this.bus = bus;
    int total = rateHertz * listeners.length;
    cadence = new Cadence(total);
    int chipRate =
        listeners.length == 1
            ? rateHertz
            : RATES.stream().filter(rate -> rate >= 3 * total).findFirst().orElseThrow();
    fixedSettings =
        (IDENTITY | (buffered ? BUFFER_ON : 0)) << 24
            | Integer.numberOfTrailingZeros(gain) << 8
            | RATE_CODES[RATES.indexOf(chipRate)];
  }

  @Override
  boolean sample(long nowNanos) {
    if (nowNanos < notBeforeNanos) {
      return false;
    }
    if (step == Step.OFF) {
      bus.reset();
      notBeforeNanos = nowNanos + RESET_NANOS;
      enter(Step.RESETTING, nowNanos);
    } else if (step == Step.RUNNING && listeners.length > 1 && !cadence.isDue(nowNanos)) {
      return false;
    } else if (!bus.isReady()) {
      if (nowNanos > deadlineNanos) {
        fail("DRDY never falls; check data_ready_pin, the power, and that PDWN is high", nowNanos);
      }
    } else if (step == Step.RESETTING) {
      configure(nowNanos);
    } else {
      read(nowNanos);
    }
    return false;
  }

  @Override
  String advice() {
    return fault;
  }

  @Override
  public void close() {
    bus.close();
  }

  private void configure(long nowNanos) {
    turn = 0;
    if (bus.readSettings() >>> 28 != IDENTITY >> 4) {
      fail(
          "the chip does not answer; check its power, the SPI wires and converter_select_pin",
          nowNanos);
      return;
    }
    bus.writeSettings(settings());
    if (holdsSettings(nowNanos)) {
      bus.calibrate();
      enter(Step.CALIBRATING, nowNanos);
    }
  }

  private void read(long nowNanos) {
    // A dip in the supply resets the chip, which then goes on converting at another gain.
    if (nowNanos >= verifyNanos && !holdsSettings(nowNanos)) {
      return;
    }
    Listener listener = listeners[turn];
    turn = (turn + 1) % listeners.length;
    int code = listeners.length > 1 ? bus.readAndSwitchTo(mux()) : bus.readResult();
    lost(cadence.take(nowNanos));
    took(1);
    listener.add(nowNanos, Math.scalb((double) code, 1 - BITS));
    fault = "too few samples are taken for a level; lower the rate";
    enter(Step.RUNNING, nowNanos);
  }

  private boolean holdsSettings(long nowNanos) {
    verifyNanos = nowNanos + VERIFY_EVERY_NANOS;
    boolean holds = (bus.readSettings() & ~DATA_READY_BIT) == settings();
    if (!holds) {
      fail("the chip does not keep its settings; check its power, or lower the speed", nowNanos);
    }
    return holds;
  }

  private int settings() {
    return fixedSettings | mux() << 16;
  }

  private int mux() {
    Channel channel = listeners[turn].channel;
    int negative = channel.negative();
    return channel.input() << 4 | (negative == Channel.SINGLE_ENDED ? COMMON_INPUT : negative);
  }

  private void enter(Step next, long nowNanos) {
    step = next;
    deadlineNanos = nowNanos + TIMEOUT_NANOS;
  }

  private void fail(String reason, long nowNanos) {
    fault = reason;
    step = Step.OFF;
    notBeforeNanos = nowNanos + VERIFY_EVERY_NANOS;
  }
}

package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.driver.uwb.dw1000.Tally.Event;
import dev.fieldfix.hal.DeviceException;
import dev.fieldfix.hal.OutputPin;
import dev.fieldfix.hal.SpiDevice;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A DW1000 that ranges to every fieldfix node in reach. Poll it about every millisecond: a slower
 * host gets fewer ranges, and just as good ones.
 */
public final class Dw1000 implements Device {
  private static final long CHECK_EVERY_NANOS = 200_000_000L;
  private static final long RETRY_NANOS = 1_000_000_000L;
  private static final long DELIVERING_NANOS = 5_000_000_000L;
  private static final long WARN_EVERY_NANOS = 60_000_000_000L;

  final Tally tally = new Tally();

  private final SpiDevice spi;
  private final Dw1000Settings settings;
  private final Names names;
  private final Log log;
  private final StartUp startUp;
  private final Transceiver radio;
  private final RangeGate gate;
  private final Protocol protocol;
  private final Watchdog watchdog = new Watchdog();
  private @Nullable String fault;
  private boolean hasAnswered;
  private boolean silenceExplained;
  private long nowNanos;
  private long checkedNanos;
  private long ranges;
  private long rangedNanos;
  private long mendedNanos = Peer.LONG_AGO;
  private long warnedOfSupplyNanos = Peer.LONG_AGO;
  private long warnedOfIdNanos = Peer.LONG_AGO;

  /**
   * Makes the driver, which touches the chip only when polled and closes {@code spi} at the end.
   *
   * @param spi in mode 0
   * @param reset RSTn, which must float for true and never be driven high
   */
  public Dw1000(
      SpiDevice spi,
      OutputPin reset,
      Dw1000Settings settings,
      Station station,
      Inputs inputs,
      Log log) {
    this.spi = spi;
    this.settings = settings;
    this.log = log;
    names = station.names();
    RegisterBus bus = new RegisterBus(spi);
    startUp = new StartUp(bus, reset, settings);
    radio = new Transceiver(bus, settings, tally);
    gate = new RangeGate(station.self(), settings, inputs, tally);
    protocol = new Protocol(station, settings, radio, gate, tally);
  }

  @Override
  public int poll(long timeNanos) {
    nowNanos = timeNanos;
    try {
      return startUp.isDone() ? range() : setUp();
    } catch (DeviceException e) {
      tally.add(Event.BUS_FAULT);
      if (fault == null) {
        log.warning("DW1000: " + e.getMessage());
      }
      fault = String.valueOf(e.getMessage());
      startUp.beginAt(nowNanos + RETRY_NANOS);
      return 0;
    }
  }

  @Override
  public boolean isWorking() {
    return fault == null && ranges > 0 && nowNanos - rangedNanos < DELIVERING_NANOS;
  }

  @Override
  public String describe() {
    if (fault != null || !hasAnswered) {
      return "DW1000: " + (fault != null ? fault : "starting");
    }
    List<String> peers = protocol.peers.liveIds(names, nowNanos);
    String found =
        "DW1000 on channel %d at %s: %s%s"
            .formatted(
                settings.channel(),
                settings.longRange() ? "110 kb/s" : "6.8 Mb/s",
                peers.isEmpty() ? "" : "peers " + String.join(" ", peers) + "; ",
                tally);
    if (!isWorking()) {
      return found + "; " + Advice.whyNoRanges(tally, gate.refused);
    }
    boolean refusedAny = tally.of(Event.IMPOSSIBLE) + tally.of(Event.CLOCKS_DISAGREE) > 0;
    return found
        + (refusedAny ? "; last refused stamps " + gate.refused : "")
        + (tally.of(Event.BROWN_OUT) > 0 ? "; " + Advice.SUPPLY : "");
  }

  @Override
  public void close() {
    try (spi) {
      if (startUp.isDone()) {
        radio.idle();
      }
    } catch (DeviceException e) {
      log.warning("DW1000: " + e.getMessage());
    }
  }

  private int setUp() {
    if (!startUp.poll(nowNanos)) {
      return 0;
    }
    if (startUp.isDone()) {
      protocol.begin(nowNanos);
      watchdog.arm(nowNanos);
      rangedNanos = hasAnswered ? rangedNanos : nowNanos;
      mendedNanos = fault == null ? mendedNanos : nowNanos;
      hasAnswered = true;
      fault = null;
    }
    return 1;
  }

  private int range() {
    Transceiver.News news = protocol.poll(nowNanos);
    if (news == Transceiver.News.RECEIVED) {
      watchdog.heard(nowNanos);
    }
    if (tally.of(Event.RANGE) > ranges) {
      ranges = tally.of(Event.RANGE);
      rangedNanos = nowNanos;
      silenceExplained = false;
    }
    // Only now, or after a stall of the host the watchdog would discard a frame that is waiting.
    if (nowNanos - checkedNanos >= CHECK_EVERY_NANOS && !check()) {
      return 1;
    }
    // Failures are no work: a dead bus fails every time, and must not keep the caller spinning.
    return news == Transceiver.News.RECEIVED ? 1 : 0;
  }

  /** Looks after the chip and tells the user what needs them. Returns whether the chip stays up. */
  private boolean check() {
    checkedNanos = nowNanos;
    if (!startUp.hasSurvived()) {
      tally.add(Event.BROWN_OUT);
      if (nowNanos - warnedOfSupplyNanos >= WARN_EVERY_NANOS) {
        warnedOfSupplyNanos = nowNanos;
        log.warning("DW1000: " + Advice.SUPPLY);
      }
      startUp.beginAt(nowNanos);
      return false;
    }
    if (protocol.sharedKey != Names.NONE && nowNanos - warnedOfIdNanos >= WARN_EVERY_NANOS) {
      warnedOfIdNanos = nowNanos;
      log.warning(Concern.DUPLICATE_ID.describe(names, protocol.sharedKey, Names.NONE, 0));
    }
    protocol.sharedKey = Names.NONE;
    if (!silenceExplained && nowNanos - Math.max(rangedNanos, mendedNanos) >= DELIVERING_NANOS) {
      silenceExplained = true;
      log.warning("DW1000 gives no ranges: " + Advice.whyNoRanges(tally, gate.refused));
    }
    Watchdog.Remedy remedy = radio.isSending() ? Watchdog.Remedy.NONE : watchdog.poll(nowNanos);
    if (remedy == Watchdog.Remedy.RESTART_RECEIVER) {
      tally.add(Event.RECEIVER_RESTART);
      radio.listen();
    } else if (remedy == Watchdog.Remedy.RESTART_CHIP) {
      tally.add(Event.CHIP_RESTART);
      startUp.beginAt(nowNanos);
    }
    return startUp.isDone();
  }
}

package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.driver.uwb.dw1000.Tally.Event;

/**
 * Sends and receives on a chip that is set up.
 *
 * <p>Every send is immediate and its stamp is read afterwards, so there is no moment to miss. The
 * chip turns its receiver on by itself after a send, and holds one frame until the host comes.
 */
final class Transceiver {
  private static final int CHECK_BYTES = 2;
  private static final long SEND_DEADLINE_NANOS = 50_000_000;

  // SYS_CTRL.
  private static final int SEND_THEN_LISTEN = 0x82;
  private static final int OFF = 0x40;
  private static final int LISTEN = 0x100;

  // SYS_STATUS.
  private static final long SENT = 1 << 7;
  private static final long PREAMBLE = 1 << 8;
  private static final long STAMPED = 1 << 10;
  private static final long GOOD_FRAME = 1 << 14;
  private static final long PLL_SLIPS = 3 << 24;
  private static final long BUFFER_ERROR = 1 << 28;
  private static final long RECEIVE_FAULTS = 0x24379000;
  private static final long EVERY_EVENT = 0x2427FFF8 | BUFFER_ERROR;

  /** The last frame received, without its check sequence. */
  final byte[] frame = new byte[Register.RX_BUFFER.length];

  int length;

  /** When the last frame left or arrived, by the chip's clock. */
  long stamp;

  double powerDbm;
  double firstPathDbm;

  private final RegisterBus bus;
  private final Tally tally;
  private final long frameControl;
  private final int delimiterSymbols;
  private boolean sending;
  private long sendDeadlineNanos;

  enum News {
    NONE,
    /** A frame is on its way in or out. */
    BUSY,
    SENT,
    /** The chip is idle until the caller sends or listens. */
    RECEIVED,
    /** A send or a reception failed, and the chip is listening again. */
    FAILED
  }

  Transceiver(RegisterBus bus, Dw1000Settings settings, Tally tally) {
    this.bus = bus;
    this.tally = tally;
    frameControl = Tuning.frameControl(settings);
    delimiterSymbols = Tuning.delimiterSymbols(settings);
  }

  News poll(long nowNanos) {
    long status = bus.read(Register.SYS_STATUS);
    if ((status & PLL_SLIPS) != 0) {
      tally.add(Event.PLL_SLIP);
      bus.write(Register.SYS_STATUS, PLL_SLIPS);
    }
    if (sending) {
      return finishSending(status, nowNanos);
    }
    if ((status & RECEIVE_FAULTS) != 0 || (status & (GOOD_FRAME | STAMPED)) == GOOD_FRAME) {
      return fail(Event.DAMAGED);
    }
    if ((status & GOOD_FRAME) == 0) {
      return (status & PREAMBLE) == 0 ? News.NONE : News.BUSY;
    }
    length = Math.max(0, (int) (bus.read(Register.RX_FINFO) & 0x7F) - CHECK_BYTES);
    bus.read(Register.RX_BUFFER, frame, length);
    return News.RECEIVED;
  }

  /** Reads the power of the frame just received, and its stamp less the bias of that power. */
  void measure() {
    long symbols = bus.read(Register.RX_FINFO) >>> 20;
    if (symbols == bus.read(Register.RXPACC_NOSAT)) {
      symbols -= delimiterSymbols;
    }
    long quality = bus.read(Register.RX_FQUAL);
    powerDbm = SignalPower.totalDbm(quality >>> 48, symbols);
    firstPathDbm =
        SignalPower.firstPathDbm(
            bus.read(Register.FP_AMPL1), quality >>> 16 & 0xFFFF, quality >>> 32 & 0xFFFF, symbols);
    long bias = Math.round(SignalPower.biasMetres(powerDbm) / Stamps.METRES_PER_TICK);
    stamp = (bus.read(Register.RX_STAMP) - bias) & Stamps.MASK;
  }

  void send(byte[] bytes, int count, long nowNanos) {
    idle();
    bus.write(Register.TX_BUFFER, bytes, count);
    bus.write(Register.TX_FCTRL, frameControl | (count + CHECK_BYTES));
    bus.write(Register.SYS_CTRL, SEND_THEN_LISTEN);
    sending = true;
    sendDeadlineNanos = nowNanos + SEND_DEADLINE_NANOS;
  }

  void listen() {
    idle();
    bus.write(Register.SYS_CTRL, LISTEN);
  }

  boolean isSending() {
    return sending;
  }

  /**
   * Stops the chip and resets its receiver. Without that, the first stamp after an error is wrong,
   * and an error may have come since the status was read.
   */
  void idle() {
    sending = false;
    bus.write(Register.SYS_CTRL, OFF);
    bus.write(Register.SYS_STATUS, EVERY_EVENT);
    bus.write(Register.PMSC_SOFTRESET, 0xE0);
    bus.write(Register.PMSC_SOFTRESET, 0xF0);
  }

  private News finishSending(long status, long nowNanos) {
    if ((status & (SENT | BUFFER_ERROR)) == SENT) {
      sending = false;
      stamp = bus.read(Register.TX_STAMP);
      return News.SENT;
    }
    boolean hopeless = (status & BUFFER_ERROR) != 0 || nowNanos > sendDeadlineNanos;
    return hopeless ? fail(Event.SEND_FAILED) : News.BUSY;
  }

  private News fail(Event why) {
    tally.add(why);
    listen();
    return News.FAILED;
  }
}

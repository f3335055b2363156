package dev.fieldfix.sim.dw1000;

import dev.fieldfix.sim.Body;

/** A chip's transmitter and receiver, and the status bits that they raise. */
final class Modem {
  /** Header, check sequence, Reed-Solomon, leading edge and SFD timeout, as status bits. */
  private static final long[] ERRORS = {1 << 12, 1 << 13 | 1 << 15, 1 << 16, 1 << 18, 1 << 26};

  static final int KINDS_OF_ERROR = ERRORS.length;

  private static final long READ_ONLY = 1 | 1 << 20 | 1 << 27 | 1L << 34;
  private static final long CLEARED_BY_LISTENING = 0x042777 << 8 | 1 << 3;
  private static final double POWER_UP_NANOS = 5_000;
  private static final double WAIT_UNIT_NANOS = 1025.6;
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final double METRES_PER_TICK = 0.299792458 / Crystal.TICKS_PER_NANO;

  final RegisterFiles registers = new RegisterFiles();
  final Burst burst = new Burst();
  final Body body;
  final Crystal crystal;

  /** The true delay between the chip and its antenna, each way. */
  double antennaTicks = 16436;

  boolean hasMicrocode;
  int sendsToHang;
  int framesToSpoil;
  int errorToRaise;
  long delayedSends;

  /** Deaf until the whole chip is reset. */
  boolean deaf;

  /** Set by an error, and cleared only by resetting the receiver. Stamps are wrong meanwhile. */
  boolean confused;

  private final Dw1000Air air;
  private final Waveform expected = new Waveform();
  private double listeningSince = NEVER;
  private double listeningUntil = NEVER;
  private double lateUntil = -NEVER;
  private long rawSendTicks;
  private boolean sending;
  private boolean listenAfterSending;

  Modem(Dw1000Air air, Body body, Crystal crystal) {
    this.air = air;
    this.body = body;
    this.crystal = crystal;
  }

  void reset(double now) {
    stop(now);
    registers.reset();
    hasMicrocode = false;
    confused = false;
    deaf = false;
  }

  /** Carries out a write to SYS_CTRL. Returns false if the chip's state does not allow it. */
  boolean command(long bits, double now) {
    if ((bits & 0x40) != 0) {
      stop(now);
      return true;
    }
    if ((bits & 0x102) != 0 && (sending || ((bits & 0x2) != 0 && listeningSince != NEVER))) {
      return false;
    }
    if ((bits & 0x2) != 0) {
      return send((bits & 0x4) != 0, (bits & 0x80) != 0, now);
    }
    if ((bits & 0x100) != 0) {
      listen((bits & 0x200) != 0 ? crystal.nanos(delayedTicks(now, 0)) : now);
    }
    return true;
  }

  /** Brings SYS_STATUS up to date, and returns it. */
  long status(double now) {
    if (now >= listeningUntil) {
      fail(1 << 17);
    }
    if (listeningSince <= now && air.isArriving(this, now)) {
      raise(1 << 8);
    }
    long status = registers.get(0x0F, 0, 5) & ~READ_ONLY;
    status |= now < lateUntil ? 1 << 27 : 0;
    status |= (status & registers.get(0x0E, 0, 4)) != 0 ? 1 : 0;
    registers.set(0x0F, 0, 5, status);
    return status;
  }

  void clear(long bits) {
    registers.set(0x0F, 0, 5, registers.get(0x0F, 0, 5) & ~(bits & ~READ_ONLY));
  }

  void raise(long bits) {
    registers.set(0x0F, 0, 5, registers.get(0x0F, 0, 5) | bits);
  }

  boolean isListeningFor(Burst other) {
    return !deaf
        && listeningSince <= other.detectable()
        && other.end <= listeningUntil
        && expected.matches(other.waveform);
  }

  void sent() {
    sending = false;
    registers.set(0x17, 0, 5, rawSendTicks + registers.get(0x18, 0, 2));
    registers.set(0x17, 5, 5, rawSendTicks);
    raise(0xF0);
    if (listenAfterSending) {
      listen(burst.end + registers.bits(0x1A, 0, 20) * WAIT_UNIT_NANOS);
    }
  }

  void spoil(int kind) {
    fail(1 << 8 | ERRORS[kind]);
  }

  void receive(Modem sender, double markerAt, double dbm, double firstPathDbm) {
    if (framesToSpoil > 0) {
      framesToSpoil--;
      fail(1L << errorToRaise);
      return;
    }
    Burst heard = sender.burst;
    listeningSince = NEVER;
    listeningUntil = NEVER;
    System.arraycopy(heard.frame, 0, registers.bytes(0x11), 0, heard.length);
    long raw =
        crystal.ticks(markerAt)
            + Math.round(antennaTicks + Waveform.biasMetres(dbm) / METRES_PER_TICK);
    long stamp = raw - registers.get(0x2E, 0x1804, 2) + (confused ? 900 : 0);
    registers.set(0x15, 0, 5, hasMicrocode ? stamp : 0);
    registers.set(0x15, 9, 5, raw & ~0x1FF);
    describeSignal(heard, dbm, firstPathDbm);
    double hertz = (crystal.ppm() - sender.crystal.ppm()) * 1e-6 * expected.carrierHertz();
    long counts = Math.round(hertz * 2 * 131072 * (expected.slow ? 8192 : 1024) / 998.4e6);
    registers.set(0x27, 0x28, 3, counts & 0x1FFFFF);
    raise(hasMicrocode ? 0x6F00 : 0x6B00);
  }

  private void describeSignal(Burst heard, double dbm, double firstPathDbm) {
    double perSymbol = Math.pow(10, (Waveform.reportedDbm(dbm) + 121.74) / 10);
    // A strong signal fills the 16-bit accumulator before the preamble is over.
    int symbols = (int) Math.min(expected.slow ? 1000 : 118, Math.sqrt(8e9 / perSymbol));
    int counted =
        symbols + (expected.slow ? (expected.vendorSfd ? 82 : 64) : (expected.vendorSfd ? 10 : 5));
    double energy = perSymbol * symbols * symbols;
    double amplitude = Math.sqrt(energy * Math.pow(10, (firstPathDbm - dbm) / 10) / 3);
    long peak = Math.min(Math.round(amplitude), 0xFFFF);
    registers.set(
        0x10, 0, 4, (long) counted << 20 | 2 << 16 | (expected.slow ? 0 : 2 << 13) | heard.length);
    registers.set(0x27, 0x2C, 2, counted);
    registers.set(
        0x12,
        0,
        8,
        Math.min(Math.round(energy / 131072), 0xFFFF) << 48 | peak << 32 | peak << 16 | 40);
    registers.set(0x15, 7, 2, peak);
  }

  private boolean send(boolean delayed, boolean thenListen, double now) {
    int length = registers.bits(0x08, 0, 10);
    int offset = registers.bits(0x08, 22, 10);
    if (length < 2
        || length > (registers.bits(0x04, 16, 2) == 0 ? 127 : 1023 - offset)
        || offset + length > 1024) {
      return false;
    }
    clear(0xE0);
    sending = true;
    listenAfterSending = thenListen;
    if (sendsToHang > 0) {
      sendsToHang--;
      raise(0x10);
      return true;
    }
    burst.length = length;
    System.arraycopy(registers.bytes(0x09), offset, burst.frame, 0, length - 2);
    burst.seal();
    burst.waveform.readForSending(registers);
    double lead = burst.waveform.preambleNanos();
    delayedSends += delayed ? 1 : 0;
    rawSendTicks =
        delayed
            ? delayedTicks(now, lead)
            : (crystal.ticks(now + POWER_UP_NANOS + lead) | 0x1FF) + 1;
    double rawAt = crystal.nanos(rawSendTicks);
    burst.start = rawAt - lead;
    burst.marker = rawAt + antennaTicks / Crystal.TICKS_PER_NANO;
    burst.end = rawAt + burst.waveform.payloadNanos(length);
    air.launch(burst);
    return true;
  }

  /** Returns when DX_TIME next comes round with {@code lead} to spare, and warns if that is far. */
  private long delayedTicks(double now, double lead) {
    long ticks = crystal.next(registers.get(0x0A, 0, 5) & ~0x1FF, now + lead);
    lateUntil = crystal.nanos(ticks - Crystal.PERIOD / 2);
    return ticks;
  }

  private void listen(double from) {
    clear(CLEARED_BY_LISTENING);
    expected.readForReceiving(registers);
    listeningSince = from;
    boolean timed = registers.bits(0x04, 28, 1) == 1;
    listeningUntil = timed ? from + registers.get(0x0C, 0, 2) * WAIT_UNIT_NANOS : NEVER;
  }

  private void fail(long bits) {
    listeningSince = NEVER;
    listeningUntil = NEVER;
    confused = true;
    raise(bits);
  }

  private void stop(double now) {
    if (burst.flying) {
      burst.end = now < burst.start ? -NEVER : now;
      air.land(burst);
    }
    sending = false;
    listeningSince = NEVER;
    listeningUntil = NEVER;
    lateUntil = -NEVER;
  }
}

package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.hal.DeviceException;
import dev.fieldfix.hal.OutputPin;

/** Takes a chip from any state to tuned and idle, in steps, so that the host never sleeps. */
final class StartUp {
  /** The most that the chip takes until its PLL has locked is 3 MHz. */
  private static final int SLOW_HERTZ = 2_000_000;

  private static final long PAUSE_NANOS = 1_000_000;
  private static final long WAKE_NANOS = 10_000_000;
  private static final int CRYSTAL_CLOCK = 0x01;
  private static final int OTP_LDO_TUNING = 0x004;
  private static final int OTP_CRYSTAL_TRIM = 0x01E;
  private static final int MIDDLE_TRIM = 0x10;

  /** Filtering by address is off, so this register serves to show that the set-up has survived. */
  private static final long SET_UP_MARK = (long) Frame.PAN << 16 | 0xFFFE;

  private final RegisterBus bus;
  private final OutputPin reset;
  private final Dw1000Settings settings;
  private Step step = Step.PULL_RESET;
  private long pauseNanos;
  private long resumeNanos = Long.MIN_VALUE;

  private enum Step {
    PULL_RESET,
    RELEASE_RESET,
    SAVE_DEFAULTS,
    SOFT_RESET,
    LOAD_MICROCODE,
    START_PLL,
    RELEASE_CLOCKS,
    TUNE,
    DONE
  }

  StartUp(RegisterBus bus, OutputPin reset, Dw1000Settings settings) {
    this.bus = bus;
    this.reset = reset;
    this.settings = settings;
  }

  void beginAt(long timeNanos) {
    step = Step.PULL_RESET;
    pauseNanos = 0;
    resumeNanos = timeNanos;
  }

  boolean isDone() {
    return step == Step.DONE;
  }

  /**
   * Takes the next step if it is due, and returns whether it did.
   *
   * @throws DeviceException if the chip is no DW1000 or does not keep what is written
   */
  boolean poll(long nowNanos) {
    if (pauseNanos > 0) {
      // A pause counts from the poll after its step, since the host may have stalled within that.
      resumeNanos = nowNanos + pauseNanos;
      pauseNanos = 0;
    }
    if (nowNanos < resumeNanos) {
      return false;
    }
    pauseNanos = step == Step.RELEASE_RESET ? WAKE_NANOS : PAUSE_NANOS;
    step =
        switch (step) {
          case PULL_RESET -> pullReset();
          case RELEASE_RESET -> releaseReset();
          case SAVE_DEFAULTS -> saveDefaults();
          case SOFT_RESET -> softReset();
          case LOAD_MICROCODE -> loadMicrocode();
          case START_PLL -> startPll();
          case RELEASE_CLOCKS -> releaseClocks();
          case TUNE -> tune();
          case DONE -> Step.DONE;
        };
    return true;
  }

  /**
   * Returns whether the chip still has its set-up.
   *
   * @throws DeviceException if it does not even answer as a DW1000
   */
  boolean hasSurvived() {
    if (bus.read(Register.PANADR) == SET_UP_MARK) {
      return true;
    }
    Identity.require(bus.read(Register.DEV_ID));
    return false;
  }

  private Step pullReset() {
    bus.setSpeed(Math.min(SLOW_HERTZ, settings.spiHertz()));
    reset.set(false);
    return Step.RELEASE_RESET;
  }

  private Step releaseReset() {
    reset.set(true);
    return Step.SAVE_DEFAULTS;
  }

  /** The chip then copies its always-on memory for 7 µs, and the bus must be left alone. */
  private Step saveDefaults() {
    Identity.require(bus.read(Register.DEV_ID));
    bus.write(Register.PMSC_CLOCKS_LOW, CRYSTAL_CLOCK);
    bus.write(Register.PMSC_CTRL1, 0);
    bus.write(Register.AON_WCFG, 0);
    bus.write(Register.AON_CFG0, 0);
    bus.write(Register.AON_CTRL, 0);
    bus.write(Register.AON_CTRL, 0x02);
    return Step.SOFT_RESET;
  }

  private Step softReset() {
    bus.write(Register.PMSC_SOFTRESET, 0);
    return Step.LOAD_MICROCODE;
  }

  private Step loadMicrocode() {
    bus.write(Register.PMSC_SOFTRESET, 0xF0);
    bus.write(Register.PMSC_CLOCKS_LOW, CRYSTAL_CLOCK);
    bus.write(Register.EC_CTRL, 0x04);
    if ((readOtp(OTP_LDO_TUNING) & 0xFF) != 0) {
      bus.write(Register.OTP_SF, 0x02);
    }
    long trim = readOtp(OTP_CRYSTAL_TRIM) & 0x1F;
    bus.write(Register.FS_XTALT, 0x60 | (trim == 0 ? MIDDLE_TRIM : trim));
    bus.write(Register.PMSC_CLOCKS_HIGH, 0x03);
    bus.write(Register.OTP_CTRL, 0x8000);
    return Step.START_PLL;
  }

  /** The low byte goes first, as in the maker's driver, and alone while the PLL locks. */
  private Step startPll() {
    bus.write(Register.PMSC_CLOCKS_LOW, 0);
    return Step.RELEASE_CLOCKS;
  }

  private Step releaseClocks() {
    bus.write(Register.PMSC_CLOCKS_HIGH, 0x02);
    bus.write(Register.AON_CFG1, 0);
    return Step.TUNE;
  }

  private Step tune() {
    bus.setSpeed(settings.spiHertz());
    Tuning.apply(bus, settings);
    bus.write(Register.PANADR, SET_UP_MARK);
    if (bus.read(Register.PANADR) != SET_UP_MARK) {
      throw new DeviceException(
          "it answers on a slow bus but not at "
              + settings.spiHertz()
              + " Hz; set speed = 2000000 or shorten the wires, and check MOSI");
    }
    bus.write(Register.SYS_CTRL, 0x42); // Starting and aborting a send primes the delimiter.
    return Step.DONE;
  }

  private long readOtp(int word) {
    bus.write(Register.OTP_ADDR, word);
    bus.write(Register.OTP_CTRL, 0x03);
    bus.write(Register.OTP_CTRL, 0);
    return bus.read(Register.OTP_RDAT);
  }
}

package dev.fieldfix.driver.uwb.dw1000;

/** The register values for a channel and data rate, at 64 MHz PRF with preamble code 9. */
final class Tuning {
  /** The maker's typical delay between chip and antenna. Calibration corrects the remainder. */
  private static final int ANTENNA_DELAY_TICKS = 16436;

  private static final long IRQ_HIGH_AND_SINGLE_BUFFER = 0x1200;
  private static final long MANUAL_POWER_AND_110K = 1 << 18 | 1 << 22;
  private static final long VENDOR_SFD = 0x320000;

  private Tuning() {}

  static void apply(RegisterBus bus, Dw1000Settings settings) {
    boolean two = settings.channel() == 2;
    boolean slow = settings.longRange();
    // The receiver never re-enables itself: after an error it must be reset first.
    bus.write(Register.SYS_CFG, IRQ_HIGH_AND_SINGLE_BUFFER | (slow ? MANUAL_POWER_AND_110K : 0));
    bus.write(
        Register.CHAN_CTRL, 0x4A480000 | (slow ? VENDOR_SFD : 0) | settings.channel() * 0x11L);
    bus.write(Register.RF_RXCTRLH, 0xD8);
    // Channel 5 as in manual 2.18. The older 0x001E3FE0, still in most drivers, makes spurs.
    bus.write(Register.RF_TXCTRL, two ? 0x00045CA0 : 0x001E3FE3);
    bus.write(Register.TC_PGDELAY, two ? 0xC2 : 0xB5);
    bus.write(Register.FS_PLLCFG, two ? 0x08400508 : 0x0800041D);
    bus.write(Register.FS_PLLTUNE, two ? 0x26 : 0xBE);
    bus.write(Register.TX_POWER, settings.txPower() != 0 ? settings.txPower() : power(two, slow));
    bus.write(Register.AGC_TUNE1, 0x889B);
    bus.write(Register.AGC_TUNE2, 0x2502A907);
    bus.write(Register.AGC_TUNE3, 0x0035);
    bus.write(Register.DRX_TUNE0B, slow ? 0x16 : 0x01);
    bus.write(Register.DRX_TUNE1A, 0x8D);
    bus.write(Register.DRX_TUNE1B, slow ? 0x64 : 0x20);
    bus.write(Register.DRX_TUNE2, slow ? 0x353B015E : 0x313B006B);
    bus.write(Register.DRX_TUNE4H, 0x28);
    bus.write(Register.DRX_SFDTOC, slow ? 1057 : 129);
    if (slow) {
      bus.write(Register.SFD_LENGTH, 64);
    }
    bus.write(Register.LDE_CFG1, 0x6D);
    bus.write(Register.LDE_CFG2, 0x0607);
    bus.write(Register.LDE_REPC, slow ? 0x051E : 0x28F4);
    bus.write(Register.TX_ANTD, ANTENNA_DELAY_TICKS);
    bus.write(Register.LDE_RXANTD, ANTENNA_DELAY_TICKS);
    bus.write(Register.ACK_RESP_T, 0);
    bus.write(Register.SYS_MASK, 0);
  }

  /** Returns TX_FCTRL without the length, with the ranging flag. */
  static long frameControl(Dw1000Settings settings) {
    return settings.longRange() ? 0x000A8000 : 0x0016C000;
  }

  /** Returns how many of the counted preamble symbols belong to the start-of-frame delimiter. */
  static int delimiterSymbols(Dw1000Settings settings) {
    return settings.longRange() ? 82 : 5;
  }

  /** Returns about how long a ranging frame lasts. */
  static long frameNanos(Dw1000Settings settings) {
    return settings.longRange() ? 5_700_000 : 230_000;
  }

  private static long power(boolean channelTwo, boolean slow) {
    if (slow) {
      return channelTwo ? 0x67676767L : 0x85858585L;
    }
    return channelTwo ? 0x07274767L : 0x25456585L;
  }
}

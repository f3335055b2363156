package dev.fieldfix.driver.uwb.dw1000;

/** Received power from the chip's diagnostics, and the error that it causes, at 64 MHz PRF. */
final class SignalPower {
  private static final double OFFSET_DB = 121.74;

  /** Above this the chip's estimate falls short of the true power. */
  private static final double KNEE_DBM = -88;

  private static final double SHORTFALL_PER_DB = 1.1667;
  private static final double WEAKEST_DBM = -95;
  private static final double STEP_DB = 2;

  /** How much too long a range reads, in metres, from the weakest signal up. */
  private static final double[] BIAS = {
    0.086, 0.081, 0.076, 0.071, 0.062, 0.049, 0.042, 0.035, 0.021, 0, -0.027, -0.051, -0.069,
    -0.082, -0.093, -0.100, -0.105, -0.110
  };

  private SignalPower() {}

  /** Returns the power of all paths, or NaN if the chip does not know it. */
  static double totalDbm(long channelPower, long symbols) {
    return dbm(channelPower * 0x1p17, symbols);
  }

  static double firstPathDbm(long f1, long f2, long f3, long symbols) {
    return dbm((double) (f1 * f1 + f2 * f2 + f3 * f3), symbols);
  }

  /** Returns how much too long a range reads at an estimated power, 0 if that is unknown. */
  static double biasMetres(double estimatedDbm) {
    if (Double.isNaN(estimatedDbm)) {
      return 0;
    }
    double dbm = estimatedDbm + SHORTFALL_PER_DB * Math.max(0, estimatedDbm - KNEE_DBM);
    double steps = Math.max(0, (dbm - WEAKEST_DBM) / STEP_DB);
    int i = (int) steps;
    return i + 1 >= BIAS.length
        ? BIAS[BIAS.length - 1]
        : BIAS[i] + (steps - i) * (BIAS[i + 1] - BIAS[i]);
  }

  private static double dbm(double energy, long symbols) {
    return energy <= 0 || symbols <= 0
        ? Double.NaN
        : 10 * Math.log10(energy / (double) (symbols * symbols)) - OFFSET_DB;
  }
}

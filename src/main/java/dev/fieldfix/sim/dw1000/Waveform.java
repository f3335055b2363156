package dev.fieldfix.sim.dw1000;

/**
 * What a chip's registers make it send or expect. Only channels 2 and 5 at 64 MHz PRF are modelled,
 * at 6.8 Mb/s with 128 symbols of preamble or 110 kb/s with 1024.
 */
final class Waveform {
  private static final double SYMBOL_NANOS = 1017.63;

  /** LDE_REPC for the preamble codes 9 to 12. */
  private static final int[] REPLICA = {0x28F4, 0x3332, 0x3AE0, 0x3D70};

  /** How long a range reads, in mm, from -61 dBm down in steps of 2 dB. */
  private static final int[] BIAS = {
    -110, -105, -100, -93, -82, -69, -51, -27, 0, 21, 35, 42, 49, 62, 71, 76, 81, 86
  };

  int channel;
  boolean slow;
  boolean vendorSfd;
  private int code;
  private int headerMode;
  private boolean boosted;
  private boolean tuned;

  void readForSending(RegisterFiles chip) {
    slow = chip.bits(0x08, 13, 2) == 0;
    read(chip, chip.bits(0x1F, 0, 4), chip.bits(0x1F, 22, 5));
    boosted = !slow && chip.bits(0x04, 18, 1) == 0;
    tuned &=
        chip.bits(0x08, 16, 2) == 2
            && chip.bits(0x08, 18, 4) == (slow ? 0x2 : 0x5)
            && chip.get(0x28, 0x0C, 3) == (channel == 2 ? 0x045CA0 : 0x1E3FE3)
            && chip.get(0x2A, 0x0B, 1) == (channel == 2 ? 0xC2 : 0xB5);
  }

  void readForReceiving(RegisterFiles chip) {
    slow = chip.bits(0x04, 22, 1) == 1;
    read(chip, chip.bits(0x1F, 4, 4), chip.bits(0x1F, 27, 5));
    tuned =
        tuned
            && chip.bits(0x1F, 18, 2) == 2
            && chip.get(0x28, 0x0B, 1) == 0xD8
            && chip.get(0x23, 0x04, 2) == 0x889B
            && chip.get(0x23, 0x0C, 4) == 0x2502A907
            && chip.get(0x27, 0x02, 2) == (slow ? (vendorSfd ? 0x16 : 0x0A) : (vendorSfd ? 2 : 1))
            && chip.get(0x27, 0x04, 2) == 0x8D
            && chip.get(0x27, 0x06, 2) == (slow ? 0x64 : 0x20)
            && chip.get(0x27, 0x08, 4) == (slow ? 0x353B015E : 0x313B006B)
            && chip.get(0x27, 0x20, 2) >= (slow ? 1057 : 129)
            && (chip.get(0x2E, 0x0806, 1) & 0x1F) == 0x0D
            && chip.get(0x2E, 0x1806, 2) == 0x0607
            && chip.get(0x2E, 0x2804, 2) == REPLICA[code - 9] >> (slow ? 3 : 0);
  }

  boolean matches(Waveform other) {
    return tuned
        && other.tuned
        && channel == other.channel
        && code == other.code
        && slow == other.slow
        && vendorSfd == other.vendorSfd
        && headerMode == other.headerMode;
  }

  /** Returns the time from the start of a frame to its ranging marker. */
  double preambleNanos() {
    return (slow ? 1024 + 64 : 128 + 8) * SYMBOL_NANOS;
  }

  /** Returns the time from the marker to the end. */
  double payloadNanos(int bytes) {
    return slow ? 566_000 + 65_700.0 * bytes : 27_000 + 1_083.0 * bytes;
  }

  double sensitivityDbm() {
    return slow ? -106 : -94;
  }

  double carrierHertz() {
    return channel == 2 ? 3993.6e6 : 6489.6e6;
  }

  /** Free space, from the legal -14.3 dBm. Smart power lets a short frame be stronger. */
  double powerDbmAt(double metres) {
    double wavelengths = Math.max(metres, 0.1) * carrierHertz() / 299_792_458;
    return (boosted ? -8.3 : -14.3) - 20 * Math.log10(4 * Math.PI * wavelengths);
  }

  static double biasMetres(double dbm) {
    double place = Math.min(Math.max((-61 - dbm) / 2, 0), BIAS.length - 1);
    int below = Math.min((int) place, BIAS.length - 2);
    return (BIAS[below] + (place - below) * (BIAS[below + 1] - BIAS[below])) / 1000;
  }

  /** Returns what the chip's own estimate makes of a power: it under-reports strong signals. */
  static double reportedDbm(double dbm) {
    return dbm <= -88 ? dbm : -88 + (dbm + 88) / 2.1667;
  }

  private void read(RegisterFiles chip, int channelField, int codeField) {
    channel = channelField;
    code = codeField;
    vendorSfd = chip.bits(0x1F, 17, 1) == 1;
    headerMode = chip.bits(0x04, 16, 2);
    tuned =
        (channel == 2 || channel == 5)
            && code >= 9
            && code <= 12
            && (!vendorSfd || chip.get(0x21, 0, 1) == (slow ? 64 : 8))
            && chip.get(0x2B, 0x07, 4) == (channel == 2 ? 0x08400508 : 0x0800041D)
            && chip.get(0x2B, 0x0B, 1) == (channel == 2 ? 0x26 : 0xBE)
            && chip.get(0x2B, 0x0E, 1) >>> 5 == 0b011;
  }
}

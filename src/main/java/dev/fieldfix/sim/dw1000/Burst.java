package dev.fieldfix.sim.dw1000;

/** A chip's latest frame on the air. Times are the air's nanoseconds. */
final class Burst {
  final byte[] frame = new byte[1024];
  final Waveform waveform = new Waveform();

  /** With the check sequence. */
  int length;

  double start = Double.NEGATIVE_INFINITY;

  /** When the ranging marker left the antenna. */
  double marker;

  double end = Double.NEGATIVE_INFINITY;
  boolean flying;

  /** Returns when enough of the preamble has passed for a receiver to notice it. */
  double detectable() {
    return start + waveform.preambleNanos() / 4;
  }

  boolean overlaps(Burst other) {
    return waveform.channel == other.waveform.channel && start < other.end && other.start < end;
  }

  /** Fills in the last two bytes: CRC-16 of IEEE 802.15.4. */
  void seal() {
    int crc = 0;
    for (int i = 0; i < length - 2; i++) {
      crc ^= frame[i] & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >>> 1) ^ ((crc & 1) * 0x8408);
      }
    }
    frame[length - 2] = (byte) crc;
    frame[length - 1] = (byte) (crc >>> 8);
  }
}

package dev.fieldfix.sim.adc;

/** A line of ASCII under construction. */
final class Digits {
  final byte[] bytes = new byte[1024];
  int length;

  Digits text(String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      bytes[length++] = (byte) ascii.charAt(i);
    }
    return this;
  }

  /** Appends {@code units} with a point before its last {@code decimals} digits. */
  Digits number(long units, int decimals) {
    if (units < 0) {
      return text("-").number(-units, decimals);
    }
    if (units >= 10 || decimals > 0) {
      number(units / 10, decimals - 1);
    }
    text(decimals == 1 ? "." : "");
    bytes[length++] = (byte) ('0' + units % 10);
    return this;
  }
}

package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.hal.SerialLine;
import java.nio.charset.StandardCharsets;

/** What the host says to make a module report. It learns of success from its parser's count. */
interface Dialogue {
  long MILLISECOND = 1_000_000L;
  long SECOND = 1_000_000_000L;

  /** Starts again, with the module in an unknown state. */
  void begin(long nowNanos);

  /** Takes each byte that the module sends. */
  default void hear(byte next) {}

  /** Sends what is due. */
  void poll(long nowNanos, SerialLine line);

  /** Returns whether the module has answered in its own way, which proves port and speed. */
  default boolean hasAnswered() {
    return false;
  }

  /** Returns a constant sentence on the module's state and the remedy, or "" if none is known. */
  String state();

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  static void send(SerialLine line, byte[] bytes) {
    line.write(bytes, 0, bytes.length);
  }
}

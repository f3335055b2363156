package dev.fieldfix.driver.adc;

import dev.fieldfix.hal.InputPin;
import dev.fieldfix.hal.OutputPin;
import dev.fieldfix.hal.Pause;
import dev.fieldfix.hal.SpiChip;
import dev.fieldfix.hal.SpiDevice;

/**
 * The wires to an ADS1256, and its commands. The chip must stay selected through a wait in the
 * middle of a read, so its select is an ordinary pin, driven from here.
 */
public final class Ads1256Bus {
  private static final int WAKEUP = 0x00;
  private static final int RDATA = 0x01;
  private static final int RREG = 0x10;
  private static final int WREG = 0x50;
  private static final int SELFCAL = 0xF0;
  private static final int SYNC = 0xFC;
  private static final int RESET = 0xFE;
  private static final int MUX = 1;
  private static final int BEFORE_DATA_MICROS = 7;
  private static final int AFTER_SYNC_MICROS = 4;

  /** Enough before the next command, and before the select rises. */
  private static final int AFTER_COMMAND_MICROS = 2;

  private final SpiDevice spi;
  private final OutputPin select;
  private final OutputPin reset;
  private final InputPin dataReady;
  private final Pause pause;
  private final byte[] bytes = new byte[Integer.BYTES];

  public Ads1256Bus(
      SpiDevice spi, OutputPin select, OutputPin reset, InputPin dataReady, Pause pause) {
    this.spi = spi;
    this.select = select;
    this.reset = reset;
    this.dataReady = dataReady;
    this.pause = pause;
  }

  boolean isReady() {
    return !dataReady.isHigh();
  }

  /** Resets by pin and by command, since the pin may not be wired. */
  void reset() {
    reset.set(false);
    pause.micros(AFTER_COMMAND_MICROS);
    reset.set(true);
    command(0, 0, RESET, 1);
  }

  void calibrate() {
    command(0, 0, SELFCAL, 1);
  }

  /** Writes STATUS, MUX, ADCON and DRATE, which are packed in that order from the high byte. */
  void writeSettings(int settings) {
    command(WREG << 8 | 3, 2, settings, 4);
  }

  int readSettings() {
    return command(RREG << 8 | 3, 2, 0, 4);
  }

  /** Returns the last result, as a signed number. */
  int readResult() {
    return command(RDATA, 1, 0, 3) << 8 >> 8;
  }

  /**
   * Returns the last result, and starts converting another input.
   *
   * <p>The data sheet switches first and reads afterwards, but a host that stalls in between then
   * gets the wrong input's result. The first restart keeps a new result from landing in the read.
   */
  int readAndSwitchTo(int mux) {
    restart();
    int result = readResult();
    command(0, 0, (WREG | MUX) << 16 | mux, 3);
    restart();
    return result;
  }

  private void restart() {
    command(0, 0, SYNC, 1);
    pause.micros(AFTER_SYNC_MICROS);
    command(0, 0, WAKEUP, 1);
  }

  void close() {
    spi.close();
  }

  /** Sends a head, if there is one, waits for the chip, and exchanges a body. */
  private int command(int head, int headBytes, int body, int bodyBytes) {
    synchronized (SpiChip.busOf(spi)) {
      return whileSelected(head, headBytes, body, bodyBytes);
    }
  }

  private int whileSelected(int head, int headBytes, int body, int bodyBytes) {
    select.set(false);
    try {
      if (headBytes > 0) {
        exchange(head, headBytes);
        pause.micros(BEFORE_DATA_MICROS);
      }
      int reply = exchange(body, bodyBytes);
      pause.micros(AFTER_COMMAND_MICROS);
      return reply;
    } finally {
      select.set(true);
    }
  }

  private int exchange(int word, int length) {
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) (word >> (8 * (length - 1 - i)));
    }
    spi.transfer(bytes, bytes, length);
    int reply = 0;
    for (int i = 0; i < length; i++) {
      reply = reply << 8 | (bytes[i] & 0xFF);
    }
    return reply;
  }
}

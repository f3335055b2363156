package dev.fieldfix.driver.radio;

import dev.fieldfix.hal.SpiDevice;

/** The SX1276's registers in LoRa mode. */
final class Sx1276Chip {
  static final int SLEEP = 0;
  static final int STANDBY = 1;
  static final int TRANSMIT = 3;
  static final int RECEIVE = 5;

  static final int RECEIVED = 0x40;
  static final int CRC_ERROR = 0x20;
  static final int HEADER_HEARD = 0x10;
  static final int SENT = 0x08;

  static final int VERSION = 0x12;

  private static final int LORA = 0x80;
  private static final int LOW_BAND = 0x08;
  private static final int WRITE = 0x80;

  private static final int FIFO = 0x00;
  private static final int MODE = 0x01;
  private static final int FREQUENCY = 0x06;
  private static final int POWER = 0x09;
  private static final int CURRENT_LIMIT = 0x0B;
  private static final int AMPLIFIER = 0x0C;
  private static final int FIFO_POINTER = 0x0D;
  private static final int TRANSMIT_BASE = 0x0E;
  private static final int RECEIVE_BASE = 0x0F;
  private static final int PACKET_START = 0x10;
  private static final int FLAGS = 0x12;
  private static final int PACKET_LENGTH = 0x13;
  private static final int PACKET_SNR = 0x19;
  private static final int PACKET_RSSI = 0x1A;
  private static final int MODEM_1 = 0x1D;
  private static final int MODEM_2 = 0x1E;
  private static final int PREAMBLE = 0x20;
  private static final int PAYLOAD_LENGTH = 0x22;
  private static final int MODEM_3 = 0x26;
  private static final int INTERMEDIATE_FREQUENCY = 0x2F;
  private static final int DETECTION = 0x31;
  private static final int WIDE_BAND_1 = 0x36;
  private static final int SYNC_WORD = 0x39;
  private static final int WIDE_BAND_2 = 0x3A;
  private static final int SILICON_VERSION = 0x42;
  private static final int POWER_DAC = 0x4D;

  private final SpiDevice spi;
  private final LoraSettings settings;
  private final byte[] buffer = new byte[256];

  Sx1276Chip(SpiDevice spi, LoraSettings settings) {
    this.spi = spi;
    this.settings = settings;
  }

  int version() {
    return read(SILICON_VERSION);
  }

  /** The LoRa bit changes only in sleep, so this takes two writes. */
  void enterLora() {
    write(MODE, SLEEP);
    setMode(SLEEP);
  }

  void setMode(int mode) {
    write(MODE, modeBits(mode));
  }

  boolean isIn(int mode) {
    return read(MODE) == modeBits(mode);
  }

  void configure() {
    long word = ((settings.hertz() << 19) + 16_000_000) / 32_000_000;
    write(FREQUENCY, (int) (word >> 16));
    write(FREQUENCY + 1, (int) (word >> 8));
    write(FREQUENCY + 2, (int) word);
    write(TRANSMIT_BASE, 0);
    write(RECEIVE_BASE, 0);
    write(AMPLIFIER, settings.isLowBand() ? 0x20 : 0x23);
    int bandwidth = 7 + Integer.numberOfTrailingZeros(settings.bandwidthKilohertz() / 125);
    write(MODEM_1, bandwidth << 4 | (settings.codingRate() - 4) << 1);
    write(MODEM_2, settings.spreadingFactor() << 4 | 0x04);
    write(MODEM_3, settings.isLowRate() ? 0x0C : 0x04);
    write(PREAMBLE, 0);
    write(PREAMBLE + 1, LoraSettings.PREAMBLE_SYMBOLS);
    write(SYNC_WORD, settings.syncWord());
    write(POWER_DAC, 0x84);
    write(CURRENT_LIMIT, 0x2B);
    write(POWER, 0x80 + settings.powerDbm() - 2);
    applyErrata();
  }

  int flags() {
    return read(FLAGS);
  }

  void clear(int flags) {
    write(FLAGS, flags);
  }

  void transmit(byte[] frame, int length) {
    setMode(STANDBY);
    write(FIFO_POINTER, 0);
    buffer[0] = (byte) (WRITE | FIFO);
    System.arraycopy(frame, 0, buffer, 1, length);
    spi.transfer(buffer, buffer, length + 1);
    write(PAYLOAD_LENGTH, length);
    clear(0xFF);
    setMode(TRANSMIT);
  }

  /** Copies the last packet into 255 bytes of room, and returns its length. */
  int readPacket(byte[] into) {
    int length = read(PACKET_LENGTH);
    write(FIFO_POINTER, read(PACKET_START));
    buffer[0] = FIFO;
    spi.transfer(buffer, buffer, length + 1);
    System.arraycopy(buffer, 1, into, 0, length);
    return length;
  }

  /** Below the noise the register shows the noise, and the signal is weaker by the ratio. */
  int packetRssiDbm() {
    int belowNoiseDb = Math.min(0, (byte) read(PACKET_SNR) / 4);
    return read(PACKET_RSSI) + belowNoiseDb - (settings.isLowBand() ? 164 : 157);
  }

  /** Semtech's corrections for sensitivity at 500 kHz, and for spurious reception below it. */
  private void applyErrata() {
    if (settings.bandwidthKilohertz() == 500) {
      write(WIDE_BAND_1, 0x02);
      write(WIDE_BAND_2, settings.isLowBand() ? 0x7F : 0x64);
      write(DETECTION, read(DETECTION) | 0x80);
    } else {
      // With no reset wired, an earlier run at 500 kHz may have left its value.
      write(WIDE_BAND_1, 0x03);
      write(DETECTION, read(DETECTION) & 0x7F);
      write(INTERMEDIATE_FREQUENCY, 0x40);
      write(INTERMEDIATE_FREQUENCY + 1, 0);
    }
  }

  private int modeBits(int mode) {
    return LORA | (settings.isLowBand() ? LOW_BAND : 0) | mode;
  }

  private int read(int register) {
    buffer[0] = (byte) register;
    buffer[1] = 0;
    spi.transfer(buffer, buffer, 2);
    return buffer[1] & 0xFF;
  }

  private void write(int register, int value) {
    buffer[0] = (byte) (WRITE | register);
    buffer[1] = (byte) value;
    spi.transfer(buffer, buffer, 2);
  }
}

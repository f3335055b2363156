package dev.fieldfix.hal;

import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBase;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.io.spi.SpiProviderBase;
import java.util.Arrays;

/** A Pi4J SPI device that allocates nothing: one spidev message in memory that it keeps. */
final class DirectSpi extends SpiBase {
  private static final int ONE_SEGMENT_MESSAGE = 0x40206B00;

  /** The kernel's default {@code spidev.bufsiz}. */
  private static final int MAX_BYTES = 4096;

  // The fields of struct spi_ioc_transfer.
  private static final int SEND_ADDRESS = 0;
  private static final int RECEIVE_ADDRESS = 8;
  private static final int LENGTH = 16;
  private static final int SPEED = 20;
  private static final int BITS_PER_WORD = 26;
  private static final int SEGMENT_BYTES = 32;

  private final NativeBuffer segment = new NativeBuffer(SEGMENT_BYTES);
  private final NativeBuffer data = new NativeBuffer(MAX_BYTES);
  private final byte[] single = new byte[1];
  private final Spidev device;

  static final class Maker extends SpiProviderBase {
    Maker() {
      super("fieldfix-spi", "spidev without allocation");
    }

    @Override
    public Spi create(SpiConfig config) {
      DirectSpi spi = new DirectSpi(this, config);
      spi.open();
      context.registry().add(spi);
      return spi;
    }
  }

  private DirectSpi(SpiProvider provider, SpiConfig config) {
    super(provider, config);
    device = Spidev.open(config.bus().getBus(), config.address(), config.mode().getMode());
    segment.bytes.putLong(SEND_ADDRESS, data.address());
    segment.bytes.putLong(RECEIVE_ADDRESS, data.address());
    segment.bytes.put(BITS_PER_WORD, (byte) Byte.SIZE);
    setSpeed(config.baud());
  }

  void setSpeed(int hertz) {
    segment.bytes.putInt(SPEED, hertz);
  }

  @Override
  public int transfer(byte[] send, int sendOffset, byte[] receive, int receiveOffset, int length) {
    int result = exchange(send, sendOffset, length);
    if (result >= 0) {
      data.bytes.get(0, receive, receiveOffset, length);
    }
    return result;
  }

  @Override
  public int read() {
    return read(single, 0, 1) < 0 ? -1 : single[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    Arrays.fill(into, offset, offset + length, (byte) 0);
    return transfer(into, offset, into, offset, length);
  }

  @Override
  public int write(byte value) {
    single[0] = value;
    return exchange(single, 0, 1);
  }

  @Override
  public int write(byte[] bytes, int offset, int length) {
    return exchange(bytes, offset, length);
  }

  @Override
  public void close() {
    device.close();
    super.close();
  }

  private int exchange(byte[] send, int offset, int length) {
    if (length > MAX_BYTES) {
      throw new DeviceException(
          "an SPI transfer of " + length + " bytes exceeds the kernel's " + MAX_BYTES);
    }
    data.bytes.put(0, send, offset, length);
    segment.bytes.putInt(LENGTH, length);
    return device.ioctl(ONE_SEGMENT_MESSAGE, segment);
  }
}

package dev.fieldfix.hal;

import java.nio.charset.StandardCharsets;

/** One line of the header's GPIO chip, through version 2 of the kernel's character device. */
final class GpioLine {
  static final long INPUT = 0x4;
  static final long OUTPUT = 0x8;

  /**
   * With the bias off. A Pi pulls GPIO 9 to 27 down from power-up, which can outweigh a chip's own
   * pull-up and hold it in reset.
   */
  static final long OPEN_DRAIN = 0x40 | 0x400;

  /** The header's chip has this label on every Pi, while its number varies with the kernel. */
  static final String HEADER_LABEL = "pinctrl-";

  private static final int MAX_CHIPS = 32;
  private static final int CHIP_INFO = 0x8044B401;
  private static final int GET_LINE = 0xC250B407;
  private static final int GET_VALUES = 0xC010B40E;
  private static final int SET_VALUES = 0xC010B40F;

  // The fields of struct gpiochip_info.
  private static final int LABEL = 32;
  private static final int INFO_BYTES = 68;

  // The fields of struct gpio_v2_line_request.
  private static final int CONSUMER = 256;
  private static final int FLAGS = 288;
  private static final int ATTRIBUTE_COUNT = 296;
  private static final int ATTRIBUTE_ID = 320;
  private static final int ATTRIBUTE_VALUE = 328;
  private static final int ATTRIBUTE_MASK = 336;
  private static final int LINE_COUNT = 560;
  private static final int DESCRIPTOR = 588;
  private static final int REQUEST_BYTES = 592;
  private static final int FIRST_VALUE_ATTRIBUTE = 2;

  /** The levels, then the mask of the lines that they apply to. */
  private final NativeBuffer values = new NativeBuffer(2 * Long.BYTES);

  private final int pin;
  private int descriptor;

  private GpioLine(int pin, int descriptor) {
    this.pin = pin;
    this.descriptor = descriptor;
    values.bytes.putLong(Long.BYTES, 1);
  }

  /** Takes a line. An output has its first level from the moment it is driven. */
  static GpioLine request(int pin, long flags, boolean high) {
    NativeBuffer request = new NativeBuffer(REQUEST_BYTES);
    request.bytes.putInt(0, pin).putInt(LINE_COUNT, 1).putLong(FLAGS, flags);
    request.bytes.put(CONSUMER, "fieldfix".getBytes(StandardCharsets.US_ASCII));
    if ((flags & OUTPUT) != 0) {
      request.bytes.putInt(ATTRIBUTE_COUNT, 1).putInt(ATTRIBUTE_ID, FIRST_VALUE_ATTRIBUTE);
      request.bytes.putLong(ATTRIBUTE_VALUE, high ? 1 : 0).putLong(ATTRIBUTE_MASK, 1);
    }
    int chip = openHeaderChip(pin);
    int result = Libc.ioctl(chip, GET_LINE, request.pointer);
    int errno = Libc.errno();
    Libc.close(chip);
    if (result < 0) {
      throw new DeviceException(explain(pin, errno));
    }
    return new GpioLine(pin, request.bytes.getInt(DESCRIPTOR));
  }

  static String explain(int pin, int errno) {
    String cause =
        switch (errno) {
          case Libc.ENOENT ->
              ": no GPIO chip has a label that starts with '"
                  + HEADER_LABEL
                  + "', so this is no Raspberry Pi header; in a container, pass /dev/gpiochip* in";
          case Libc.EACCES, Libc.EPERM ->
              ": permission denied; join the group with 'sudo usermod -aG gpio "
                  + System.getProperty("user.name")
                  + "' and log in again";
          case Libc.EBUSY ->
              " is busy; 'gpioinfo' names the program or overlay that holds it. Stop that, or"
                  + " wire another pin";
          default ->
              ": " + Libc.strerror(errno) + "; pins go by BCM number, and need Linux 5.10 or later";
        };
    return "GPIO " + pin + cause;
  }

  void set(boolean high) {
    values.bytes.putLong(0, high ? 1 : 0);
    call(SET_VALUES);
  }

  boolean isHigh() {
    call(GET_VALUES);
    return (values.bytes.getLong(0) & 1) != 0;
  }

  void close() {
    if (descriptor >= 0) {
      Libc.close(descriptor);
      descriptor = -1;
    }
  }

  private void call(int request) {
    if (Libc.ioctl(descriptor, request, values.pointer) < 0) {
      throw new DeviceException("GPIO " + pin + ": " + Libc.strerror(Libc.errno()) + "; see dmesg");
    }
  }

  private static int openHeaderChip(int pin) {
    NativeBuffer info = new NativeBuffer(INFO_BYTES);
    int failure = Libc.ENOENT;
    for (int number = 0; number < MAX_CHIPS; number++) {
      int chip = Libc.open("/dev/gpiochip" + number, Libc.O_RDWR | Libc.O_CLOEXEC);
      if (chip < 0) {
        int errno = Libc.errno();
        failure = errno == Libc.EACCES || errno == Libc.EPERM ? errno : failure;
      } else if (Libc.ioctl(chip, CHIP_INFO, info.pointer) == 0
          && info.pointer.getString(LABEL).startsWith(HEADER_LABEL)) {
        return chip;
      } else {
        Libc.close(chip);
      }
    }
    throw new DeviceException(explain(pin, failure));
  }
}

package dev.fieldfix.hal;

/**
 * Where a chip sits on the Pi's header, and how to talk to it.
 *
 * @param bus the B of {@code /dev/spidevB.C}, 0 to 6
 * @param chipSelect the C, 0 to 2
 * @param selectPin the BCM number of an ordinary GPIO that selects the chip, or {@link #NO_PIN}
 * @param mode the SPI mode, 0 to 3
 * @param hertz the clock at the start
 */
public record SpiPort(
    Provider provider, int bus, int chipSelect, int selectPin, int mode, int hertz) {
  /** A pin that is not wired. */
  public static final int NO_PIN = -1;

  /** The Pi4J providers that reach the kernel. */
  public enum Provider {
    /** spidev and the GPIO character device, without allocation. */
    DIRECT,
    /** Pi4J's own plugin: spidev and sysfs. It allocates on every call. */
    LINUXFS
  }

  /** Returns the path of the kernel's device. */
  String path() {
    return "/dev/spidev" + bus + "." + chipSelect;
  }
}

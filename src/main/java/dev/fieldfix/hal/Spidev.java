package dev.fieldfix.hal;

import java.io.File;
import java.util.Arrays;
import java.util.List;

/** An open {@code /dev/spidevB.C}, locked against other fieldfix processes and set to a mode. */
final class Spidev {
  private static final int WRITE_MODE = 0x40016B01;
  private static final int LOCK_EXCLUSIVELY_OR_FAIL = 0x2 | 0x4;

  private int descriptor;

  private Spidev(int descriptor) {
    this.descriptor = descriptor;
  }

  static Spidev open(int bus, int chipSelect, int mode) {
    String path = "/dev/spidev" + bus + "." + chipSelect;
    int descriptor = Libc.open(path, Libc.O_RDWR | Libc.O_CLOEXEC);
    if (descriptor < 0) {
      int errno = Libc.errno();
      throw new DeviceException(explain(path, bus, errno, present()));
    }
    Spidev device = new Spidev(descriptor);
    NativeBuffer modeByte = new NativeBuffer(1);
    modeByte.bytes.put(0, (byte) mode);
    if (Libc.flock(descriptor, LOCK_EXCLUSIVELY_OR_FAIL) < 0
        || device.ioctl(WRITE_MODE, modeByte) < 0) {
      int errno = Libc.errno();
      device.close();
      throw new DeviceException(explain(path, bus, errno, List.of()));
    }
    return device;
  }

  /** Says why a device did not open, given the SPI devices that do exist. */
  static String explain(String path, int bus, int errno, List<String> present) {
    return switch (errno) {
      case Libc.ENOENT, Libc.ENODEV, Libc.ENXIO -> absent(path, bus, present);
      case Libc.EACCES, Libc.EPERM ->
          path
              + ": permission denied; join the group with 'sudo usermod -aG spi "
              + System.getProperty("user.name")
              + "' and log in again";
      case Libc.EAGAIN, Libc.EBUSY ->
          path
              + " is busy; stop the other node that uses it ('sudo fuser -v "
              + path
              + "' names it)";
      default -> path + ": " + Libc.strerror(errno) + "; check that it is an SPI device, and dmesg";
    };
  }

  int ioctl(int request, NativeBuffer argument) {
    return Libc.ioctl(descriptor, request, argument.pointer);
  }

  void close() {
    if (descriptor >= 0) {
      Libc.close(descriptor);
      descriptor = -1;
    }
  }

  private static String absent(String path, int bus, List<String> present) {
    String others = present.isEmpty() ? "" : " (there is " + String.join(", ", present) + ")";
    if (present.stream().anyMatch(name -> name.startsWith("spidev" + bus + "."))) {
      return path
          + " does not exist, though its bus is on"
          + others
          + "; correct chip_select, or remove the overlay that took it from config.txt";
    }
    return path
        + " does not exist: SPI bus "
        + bus
        + " is disabled"
        + others
        + "; add '"
        + (bus == 0 ? "dtparam=spi=on" : "dtoverlay=spi" + bus + "-2cs")
        + "' to /boot/firmware/config.txt and reboot";
  }

  private static List<String> present() {
    String[] names = new File("/dev").list((folder, name) -> name.startsWith("spidev"));
    return names == null ? List.of() : Arrays.stream(names).sorted().toList();
  }
}

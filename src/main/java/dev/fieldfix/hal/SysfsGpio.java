package dev.fieldfix.hal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** The header's pins in sysfs, whose numbers start at an offset that depends on the kernel. */
final class SysfsGpio {
  private static final int PERMISSION_TRIES = 100;
  private static final long PERMISSION_PAUSE_NANOS = 10_000_000;

  private final Path root;

  SysfsGpio(Path root) {
    this.root = root;
  }

  /** Exports a pin, waits until udev has made it writable, and returns its sysfs number. */
  int export(int pin) {
    try {
      int number = offset(pin) + pin;
      Path direction = direction(number);
      if (!Files.exists(direction)) {
        Files.writeString(root.resolve("export"), Integer.toString(number));
      }
      for (int i = 0; !Files.isWritable(direction); i++) {
        if (i == PERMISSION_TRIES) {
          throw new AccessDeniedException(direction.toString());
        }
        LockSupport.parkNanos(PERMISSION_PAUSE_NANOS);
      }
      return number;
    } catch (IOException e) {
      throw explain(pin, e);
    }
  }

  /** Sets an exported pin's direction: in, or low or high for an output. */
  void direct(int pin, int number, String direction) {
    try {
      Files.writeString(direction(number), direction);
    } catch (IOException e) {
      throw explain(pin, e);
    }
  }

  private Path direction(int number) {
    return root.resolve("gpio" + number).resolve("direction");
  }

  private int offset(int pin) throws IOException {
    try (DirectoryStream<Path> chips = Files.newDirectoryStream(root, "gpiochip*")) {
      for (Path chip : chips) {
        if (Files.readString(chip.resolve("label")).startsWith(GpioLine.HEADER_LABEL)) {
          return Integer.parseInt(Files.readString(chip.resolve("base")).strip());
        }
      }
    }
    throw new DeviceException(GpioLine.explain(pin, Libc.ENOENT));
  }

  private DeviceException explain(int pin, IOException problem) {
    if (problem instanceof AccessDeniedException) {
      return new DeviceException(GpioLine.explain(pin, Libc.EACCES), problem);
    }
    if (String.valueOf(problem.getMessage()).contains(Libc.strerror(Libc.EBUSY))) {
      return new DeviceException(GpioLine.explain(pin, Libc.EBUSY), problem);
    }
    String cause =
        problem instanceof NoSuchFileException
            ? "this kernel has no GPIO under " + root
            : problem.getMessage();
    return new DeviceException(
        "GPIO " + pin + ": " + cause + "; set provider = \"direct\"", problem);
  }
}

package dev.fieldfix.hal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.stream.Stream;

/** Says why a serial port does not open, and what to do about it. */
final class PortAdvice {
  private static final int MOST_LISTED = 4;
  private static final String HEADER_PORT = "/dev/(serial\\d|ttyAMA\\d+|ttyS0)";
  private static final String FREE_THE_HEADER =
      "in raspi-config, under Interface Options > Serial Port, turn the login shell off and the"
          + " hardware on, and reboot";

  private PortAdvice() {}

  static String missing(String name) {
    if (name.matches(HEADER_PORT)) {
      return name + " does not exist; " + FREE_THE_HEADER;
    }
    List<String> present = list(Path.of("/dev/serial/by-id")).stream().map(Path::toString).toList();
    return name
        + " does not exist; plug the device in with a data cable, or "
        + (present.isEmpty()
            ? "look for its name in /dev/serial/by-id"
            : "name one of " + String.join(", ", present.stream().limit(MOST_LISTED).toList()));
  }

  static String denied(String name, Path device) {
    return denied(name, group(device));
  }

  /** A login shell hands its port to the group tty, whose members still may not read it. */
  static String denied(String name, String group) {
    if (group.equals("tty") && name.matches(HEADER_PORT)) {
      return name + ": permission denied, since a login shell holds it; " + FREE_THE_HEADER;
    }
    return "%1$s: permission denied; join its group with 'sudo usermod -aG %2$s %3$s' and log in again"
        .formatted(name, group, System.getProperty("user.name"));
  }

  static String busy(String name, Path device) {
    List<String> holders =
        list(Path.of("/proc")).stream()
            .filter(process -> process.getFileName().toString().matches("\\d+"))
            .filter(process -> holds(process, device))
            .limit(MOST_LISTED)
            .map(PortAdvice::describe)
            .toList();
    return name
        + " is busy: "
        + (holders.isEmpty() ? "another program" : String.join(" or ", holders))
        + " holds it; stop that program or service. ModemManager lets go of a new port within 20 s";
  }

  /** Returns the group that gives access. Nobody should be told to join root. */
  private static String group(Path device) {
    try {
      String group = Files.readAttributes(device, PosixFileAttributes.class).group().getName();
      return group.equals("root") ? "dialout" : group;
    } catch (IOException e) {
      return "dialout";
    }
  }

  private static boolean holds(Path process, Path device) {
    return list(process.resolve("fd")).stream().anyMatch(link -> pointsAt(link, device));
  }

  private static boolean pointsAt(Path link, Path device) {
    try {
      return Files.readSymbolicLink(link).equals(device);
    } catch (IOException e) {
      return false;
    }
  }

  private static String describe(Path process) {
    String pid = "pid " + process.getFileName();
    try {
      return Files.readString(process.resolve("comm")).strip() + " (" + pid + ")";
    } catch (IOException e) {
      return pid;
    }
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}

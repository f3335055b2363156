package dev.fieldfix.hal;

/** A device cannot be opened or used. The message is one line: device, cause and remedy. */
public final class DeviceException extends RuntimeException {
  public DeviceException(String message) {
    super(message);
  }

  public DeviceException(String message, Throwable cause) {
    super(message, cause);
  }
}

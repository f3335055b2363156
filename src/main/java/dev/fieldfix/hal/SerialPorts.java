package dev.fieldfix.hal;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Opens Linux serial ports through jSerialComm. */
public final class SerialPorts {
  private static final int NOT_PERMITTED = 1;
  private static final int NO_ENTRY = 2;
  private static final int LOCKED = 11;
  private static final int ACCESS_DENIED = 13;
  private static final int BUSY = 16;

  private SerialPorts() {}

  /**
   * Returns an opener that takes the port for this process alone. A link such as {@code
   * /dev/serial/by-id/…} is followed afresh each time, so a module may return under another number.
   */
  public static SerialLine.Opener opener(String port, int baud) {
    return () -> open(port, baud);
  }

  private static SerialLine open(String name, int baud) {
    Path device = resolve(name);
    SerialPort port;
    try {
      port = SerialPort.getCommPort(device.toString());
    } catch (SerialPortInvalidPortException e) {
      throw new DeviceException(PortAdvice.missing(name), e);
    } catch (LinkageError e) {
      throw noNativeCode(name, e);
    }
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
    port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
    if (!port.openPort(0)) {
      throw new DeviceException(explain(name, device, baud, port.getLastErrorCode()));
    }
    // What waited in the kernel's buffer is of unknown age.
    port.flushIOBuffers();
    return new OpenPort(port, device);
  }

  /** Follows links here, since jSerialComm would try a missing path's last name under /dev. */
  private static Path resolve(String name) {
    try {
      return Path.of(name).toRealPath();
    } catch (AccessDeniedException e) {
      throw new DeviceException(PortAdvice.denied(name, Path.of(name)), e);
    } catch (IOException | InvalidPathException e) {
      throw new DeviceException(PortAdvice.missing(name), e);
    }
  }

  static String explain(String name, Path device, int baud, int errno) {
    return switch (errno) {
      case NOT_PERMITTED, ACCESS_DENIED -> PortAdvice.denied(name, device);
      case LOCKED, BUSY -> PortAdvice.busy(name, device);
      // jSerialComm also gives this for a port that this very process has open.
      case NO_ENTRY ->
          Files.exists(device) ? PortAdvice.busy(name, device) : PortAdvice.missing(name);
      default ->
          "%s cannot be opened as a serial port at %d baud (errno %d); check the name and the speed"
              .formatted(name, baud, errno);
    };
  }

  private static DeviceException noNativeCode(String name, LinkageError cause) {
    return new DeviceException(
        name
            + ": the native code for serial ports does not load; give Java a folder that is writable"
            + " and allows execution, with -Djava.io.tmpdir=FOLDER -Djna.tmpdir=FOLDER",
        cause);
  }

  private static final class OpenPort implements SerialLine {
    private final SerialPort port;
    private final Path device;

    /** Made for the first write, which spares a node that only listens from loading JNA. */
    private @Nullable PortWriter writer;

    OpenPort(SerialPort port, Path device) {
      this.port = port;
      this.device = device;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      // An unplugged port reads as empty, but fails this query.
      int waiting = port.bytesAvailable();
      int count = waiting <= 0 ? waiting : port.readBytes(into, Math.min(waiting, length), offset);
      return Math.max(count, -1);
    }

    @Override
    public int write(byte[] bytes, int offset, int length) {
      if (writer == null) {
        try {
          writer = new PortWriter(device);
        } catch (LinkageError e) {
          throw noNativeCode(device.toString(), e);
        }
      }
      return writer.write(bytes, offset, length);
    }

    @Override
    public void close() {
      if (writer != null) {
        writer.close();
        writer = null;
      }
      port.closePort();
    }
  }
}

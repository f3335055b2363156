package dev.fieldfix.testing;

import dev.fieldfix.hal.SerialLine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * A real pseudo-terminal, made by socat. The product opens {@link #path}; the test is the device.
 */
public final class Pty implements AutoCloseable {

  private final Path link;
  private Process socat;
  private Thread pump;
  private volatile boolean pumping;

  /** Makes the port, with a stable name in a temporary folder. */
  public Pty(Path link) {
    this.link = link;
    plugIn();
  }

  public String path() {
    return link.toString();
  }

  /** Makes a new terminal under the same name. */
  public void plugIn() {
    try {
      socat = new ProcessBuilder("socat", "PTY,raw,echo=0,link=" + link, "STDIO").start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Await.until("socat to make " + link, () -> Files.exists(link));
  }

  /** Removes the terminal, and detaches any emulator. */
  public void unplug() {
    pumping = false;
    socat.toHandle().destroy();
    socat.onExit().join();
    Await.until("the emulator to stop", () -> pump == null || !pump.isAlive());
  }

  /** Sends bytes to the product. Blocks while the terminal is full. */
  public void send(byte[] bytes, int length) {
    try {
      socat.getOutputStream().write(bytes, 0, length);
      socat.getOutputStream().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns what the product has written since the last call. */
  public byte[] received() {
    try {
      return socat.getInputStream().readNBytes(socat.getInputStream().available());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Puts an emulator at the far end. A thread calls it, holding the emulator's monitor. */
  public void attach(SerialLine emulator) {
    pumping = true;
    pump = new Thread(() -> pump(emulator), "pty");
    pump.setDaemon(true);
    pump.start();
  }

  private void pump(SerialLine emulator) {
    byte[] buffer = new byte[4096];
    try {
      while (pumping) {
        byte[] fromHost = received();
        int count;
        synchronized (emulator) {
          if (fromHost.length > 0) {
            emulator.write(fromHost, 0, fromHost.length);
          }
          count = emulator.read(buffer, 0, buffer.length);
        }
        if (count > 0) {
          send(buffer, count);
        } else {
          LockSupport.parkNanos(1_000_000);
        }
      }
    } catch (UncheckedIOException e) {
      if (pumping) {
        throw e;
      }
    }
  }

  @Override
  public void close() {
    unplug();
  }
}

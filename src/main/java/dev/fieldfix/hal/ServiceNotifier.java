package dev.fieldfix.hal;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells systemd that a service is ready, alive and stopping. Outside systemd it does nothing, and
 * loads no native code.
 */
public final class ServiceNotifier implements AutoCloseable {
  /** The size of {@code sun_path}. */
  private static final int MAX_NAME_BYTES = 108;

  /** systemd advises two pings a period. With four, one lost to a full queue is harmless. */
  private static final int PINGS_PER_PERIOD = 4;

  private @Nullable Channel channel;
  private final long pingNanos;
  private long lastPingNanos;
  private boolean pinged;

  private ServiceNotifier(@Nullable Channel channel, long pingNanos) {
    this.channel = channel;
    this.pingNanos = pingNanos;
  }

  /**
   * Reads {@code NOTIFY_SOCKET}, {@code WATCHDOG_USEC} and {@code WATCHDOG_PID}.
   *
   * @throws DeviceException if they are set and unusable
   */
  public static ServiceNotifier of(Map<String, String> environment) {
    String name = environment.getOrDefault("NOTIFY_SOCKET", "");
    if (name.isEmpty()) {
      return new ServiceNotifier(null, 0);
    }
    String period = environment.getOrDefault("WATCHDOG_USEC", "0");
    if (!period.matches("[0-9]{1,15}")) {
      throw new DeviceException(
          "WATCHDOG_USEC is '" + period + "'; it must be a number of microseconds");
    }
    String self = Long.toString(ProcessHandle.current().pid());
    boolean watched = environment.getOrDefault("WATCHDOG_PID", self).equals(self);
    return new ServiceNotifier(
        new Channel(name), watched ? Long.parseLong(period) * 1000 / PINGS_PER_PERIOD : 0);
  }

  /** Says that start-up is complete. */
  public synchronized void ready() {
    if (channel != null) {
      channel.send(channel.ready);
    }
  }

  /**
   * Feeds the watchdog, if a ping is due. Call it from the loop's own thread after each step and
   * from nowhere else, so that a wedged loop is restarted. Never blocks or allocates.
   */
  public void progress(long nowNanos) {
    if (pingNanos > 0 && (!pinged || nowNanos - lastPingNanos >= pingNanos)) {
      pinged = true;
      lastPingNanos = nowNanos;
      ping();
    }
  }

  private synchronized void ping() {
    if (channel != null) {
      channel.send(channel.watchdog);
    }
  }

  /** Says that the service is stopping. Any thread may call it. */
  @Override
  public synchronized void close() {
    if (channel != null) {
      channel.send(channel.stopping);
      Libc.close(channel.descriptor);
      channel = null;
    }
  }

  /** The socket stays unconnected, since systemd makes its own anew when it re-executes. */
  private static final class Channel {
    final NativeBuffer ready = text("READY=1");
    final NativeBuffer watchdog = text("WATCHDOG=1");
    final NativeBuffer stopping = text("STOPPING=1");
    final NativeBuffer address;
    final int descriptor;

    Channel(String name) {
      byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
      if (bytes.length >= MAX_NAME_BYTES || (bytes[0] != '/' && bytes[0] != '@')) {
        throw new DeviceException(
            "NOTIFY_SOCKET is '" + name + "'; it must be a short absolute path or start with @");
      }
      if (bytes[0] == '@') {
        bytes[0] = 0;
      }
      address = new NativeBuffer(Short.BYTES + bytes.length);
      address.bytes.putShort((short) Libc.AF_UNIX).put(bytes);
      descriptor = Libc.socket(Libc.AF_UNIX, Libc.SOCK_DGRAM | Libc.SOCK_CLOEXEC, 0);
      if (descriptor < 0) {
        throw new DeviceException(
            "cannot make a socket to notify systemd: "
                + Libc.strerror(Libc.errno())
                + "; allow AF_UNIX in the unit");
      }
    }

    void send(NativeBuffer message) {
      Libc.sendto(
          descriptor,
          message.pointer,
          message.bytes.capacity(),
          Libc.MSG_DONTWAIT | Libc.MSG_NOSIGNAL,
          address.pointer,
          address.bytes.capacity());
    }

    private static NativeBuffer text(String message) {
      NativeBuffer buffer = new NativeBuffer(message.length());
      buffer.bytes.put(message.getBytes(StandardCharsets.US_ASCII));
      return buffer;
    }
  }
}

package dev.fieldfix.hal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;

/** Stands where systemd would, and collects what a service tells it. */
public final class NotifySocket implements AutoCloseable {
  private final int descriptor = Libc.socket(Libc.AF_UNIX, Libc.SOCK_DGRAM | Libc.SOCK_CLOEXEC, 0);
  private final NativeBuffer message = new NativeBuffer(256);

  /** Binds to a path, or to an abstract name that starts with {@code @}. */
  public NotifySocket(String name) {
    byte[] bytes = name.replaceFirst("^@", "\0").getBytes(UTF_8);
    NativeBuffer address = new NativeBuffer(2 + bytes.length);
    address.bytes.putShort((short) Libc.AF_UNIX).put(bytes);
    assertThat(Libc.bind(descriptor, address.pointer, 2 + bytes.length)).isZero();
  }

  /** Returns the messages that arrived since the last call. */
  public List<String> drain() {
    List<String> messages = new ArrayList<>();
    int length;
    while ((length = Libc.recv(descriptor, message.pointer, 256, Libc.MSG_DONTWAIT)) > 0) {
      messages.add(new String(message.pointer.getByteArray(0, length), UTF_8));
    }
    return messages;
  }

  @Override
  public void close() {
    Libc.close(descriptor);
  }
}

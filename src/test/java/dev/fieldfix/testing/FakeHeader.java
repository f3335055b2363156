package dev.fieldfix.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.hal.InputPin;
import dev.fieldfix.hal.OutputPin;
import dev.fieldfix.hal.SpiDevice;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * The far side of src/test/c/header.c: it puts an emulated chip at /dev/spidev5.0 of the processes
 * that it runs, one at a time. Whoever else touches the emulator synchronizes on this object.
 */
public final class FakeHeader implements AutoCloseable {
  private static final int SYSFS_OFFSET = 571;

  /** For each line of the character device, its first levels: 0, 1, or Z for floating. */
  public final Map<Integer, String> levels = new ConcurrentHashMap<>();

  private final Map<Integer, OutputPin> wires = new ConcurrentHashMap<>();
  private final Map<Integer, InputPin> inputs = new ConcurrentHashMap<>();
  private final Path folder;
  private final SpiDevice chip;
  private final ServerSocketChannel server;

  public FakeHeader(Path folder, SpiDevice chip) throws IOException {
    this.folder = folder;
    this.chip = chip;
    put("gpio/gpiochip512/label", "expander\n");
    put("gpio/gpiochip512/base", "512\n");
    put("gpio/gpiochip571/label", "pinctrl-rp1\n");
    put("gpio/gpiochip571/base", SYSFS_OFFSET + "\n");
    for (int pin = 22; pin <= 25; pin++) {
      put("gpio/gpio" + (SYSFS_OFFSET + pin) + "/direction", "");
      put("gpio/gpio" + (SYSFS_OFFSET + pin) + "/value", "1\n");
    }
    server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    server.bind(UnixDomainSocketAddress.of(folder.resolve("socket")));
    var thread = new Thread(this::serve, "fake-header");
    thread.setDaemon(true);
    thread.start();
  }

  /** Builds the library with a compiler and its flags. */
  public static Path compile(Path folder, String... compiler) throws Exception {
    Path library = folder.resolve("header.so");
    var command = new ProcessBuilder(compiler);
    command.command().addAll(List.of("-shared", "-fPIC", "-Wall", "-Werror", "-U_FORTIFY_SOURCE"));
    command.command().addAll(List.of("-o", library.toString(), "src/test/c/header.c"));
    Run run = finish(command, folder);
    assertThat(run.status()).as(run.err()).isZero();
    return library;
  }

  public static Run finish(ProcessBuilder command, Path folder) throws Exception {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }

  public void wire(int pin, OutputPin to) {
    wires.put(pin, to);
  }

  public void wireInput(int pin, InputPin from) {
    inputs.put(pin, from);
  }

  /** Returns a pin's file in the stand-in for sysfs, which is a plain folder. */
  public Path sysfs(int pin, String file) {
    return folder.resolve("gpio/gpio" + (SYSFS_OFFSET + pin)).resolve(file);
  }

  /** Runs a Java command to its end, with the library named in an environment variable. */
  public Run run(ProcessBuilder java, String variable, Path library) throws Exception {
    return finish(attach(java, variable, library), folder);
  }

  /** Makes a Java command see this header. */
  public ProcessBuilder attach(ProcessBuilder java, String variable, Path library) {
    java.command().add(1, "-Dlinux.gpio.system.path=" + folder.resolve("gpio"));
    java.command().add(1, "-XX:TieredStopAtLevel=1");
    java.environment().put("HEADER_DIR", folder.toString());
    java.environment().put(variable, library.toString());
    return java;
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private void put(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), text);
  }

  private void serve() {
    while (server.isOpen()) {
      try (SocketChannel client = server.accept()) {
        while (true) {
          ByteBuffer head = read(client, 12);
          ByteBuffer body = read(client, head.getInt(8));
          answer(head.getInt(0), head.getInt(4), body.array());
          client.write(body);
        }
      } catch (IOException ended) {
        continue; // With the next process, unless the test is over.
      }
    }
  }

  private synchronized void answer(int what, int argument, byte[] bytes) {
    if (what == 'T') {
      chip.setSpeed(argument);
      chip.transfer(bytes, bytes, bytes.length);
    } else if (what == 'S') {
      levels.merge(
          argument, "" + (char) bytes[0], (old, next) -> old.length() < 9 ? old + next : old);
      wires.getOrDefault(argument, OutputPin.UNWIRED).set(bytes[0] != '0');
    } else {
      bytes[0] = (byte) (inputs.getOrDefault(argument, () -> true).isHigh() ? '1' : '0');
    }
  }

  private static ByteBuffer read(SocketChannel client, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length).order(ByteOrder.nativeOrder());
    while (buffer.hasRemaining()) {
      if (client.read(buffer) < 0) {
        throw new IOException("the process has ended");
      }
    }
    return buffer.flip();
  }
}

package dev.fieldfix.gateway;

import dev.fieldfix.driver.radio.UdpLink;
import dev.fieldfix.hal.UdpSocket;
import dev.fieldfix.io.KeyFile;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.testing.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The gateway command as a process, and the far end of its UDP link on loopback. */
final class GatewayProcess implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:\\d+/");

  final Path config;
  final byte[] secret;
  final RadioLink link;
  private final Path log;
  private Process process;

  /** Writes a key and a configuration, with {@code more} after its table [history]. */
  GatewayProcess(Path folder, String more) throws IOException {
    KeyFile.create(folder.resolve("site.key"));
    secret = KeyFile.read(folder.resolve("site.key"), Log.NONE);
    int port;
    try (UdpSocket probe = UdpSocket.unicast(loopback(0), List.of())) {
      port = probe.port();
    }
    UdpSocket socket = UdpSocket.unicast(loopback(0), List.of(loopback(port)));
    link = new UdpLink("to the gateway", socket, 1, Log.NONE);
    log = folder.resolve("gateway.log");
    config =
        Files.writeString(
            folder.resolve("gateway.toml"),
            """
            id = 'hall'
            [web]
            port = 0
            [radio]
            link = 'udp'
            bind = '127.0.0.1'
            port = %d
            peers = ['127.0.0.1:%d']
            key_file = 'site.key'
            max_peers = 4096
            [history]
            file = 'store/history.db'
            %s
            """
                .formatted(port, socket.port(), more));
  }

  private static InetSocketAddress loopback(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  /** Runs a command that becomes the gateway, and waits until it serves. */
  Web start(ProcessBuilder command) throws IOException {
    process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Await.until("the gateway", () -> !process.isAlive() || ADDRESS.matcher(log()).find());
    Matcher address = ADDRESS.matcher(log());
    if (!address.find()) {
      throw new AssertionError("the gateway ended: " + log());
    }
    return new Web(URI.create(address.group()));
  }

  Process process() {
    return process;
  }

  String log() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ends it with SIGKILL. */
  void kill() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  @Override
  public void close() {
    kill();
    link.close();
  }
}

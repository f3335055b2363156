package dev.fieldfix.gateway;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** A real broker on loopback, which keeps its sessions across a restart. */
final class Mosquitto implements AutoCloseable {
  record Heard(String topic, String payload, boolean retained) {}

  final int port = Ports.freeTcp();
  private final Path folder;
  private final List<Mqtt3AsyncClient> clients = new ArrayList<>();
  private Process process;

  /** Starts with an open listener, and whatever {@code more} configures. */
  Mosquitto(Path folder, String more) throws IOException {
    this.folder = folder;
    Files.writeString(
        folder.resolve("mosquitto.conf"),
        """
        user %s
        per_listener_settings true
        persistence true
        persistence_location %s/
        max_queued_messages 0
        listener %d 127.0.0.1
        allow_anonymous true
        %s
        """
            .formatted(System.getProperty("user.name"), folder, port, more));
    start();
  }

  /** Returns the start of a gateway's table for this broker. */
  String table() {
    return "[mqtt]\nurl = 'mqtt://127.0.0.1:" + port + "'\n";
  }

  void start() throws IOException {
    String program =
        Files.exists(Path.of("/usr/sbin/mosquitto")) ? "/usr/sbin/mosquitto" : "mosquitto";
    process =
        new ProcessBuilder(program, "-c", folder.resolve("mosquitto.conf").toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("mosquitto.log").toFile())
            .start();
    Await.until("the broker", this::listens);
  }

  private boolean listens() {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException e) {
      return false;
    }
  }

  void stop() {
    process.destroy();
    process.onExit().join();
  }

  /** Subscribes, or resumes the session of that name, and collects what arrives. */
  List<Heard> listen(String session, String filter) {
    List<Heard> heard = new CopyOnWriteArrayList<>();
    listen(session, filter, MqttQos.AT_LEAST_ONCE, heard::add);
    return heard;
  }

  void listen(String session, String filter, MqttQos qos, Consumer<Heard> receiver) {
    Mqtt3AsyncClient client =
        MqttClient.builder()
            .useMqttVersion3()
            .identifier(session)
            .serverHost("127.0.0.1")
            .serverPort(port)
            .buildAsync();
    clients.add(client);
    client.publishes(
        MqttGlobalPublishFilter.ALL,
        message ->
            receiver.accept(
                new Heard(
                    message.getTopic().toString(),
                    new String(message.getPayloadAsBytes(), StandardCharsets.UTF_8),
                    message.isRetain())));
    client.connectWith().cleanSession(false).send().join();
    client.subscribeWith().topicFilter(filter).qos(qos).send().join();
  }

  /** Returns the payload that the broker retains for a topic. */
  String retained(String topic) {
    List<Heard> heard = listen("once" + clients.size(), topic);
    Await.until("a retained message on " + topic, () -> !heard.isEmpty());
    return heard.get(0).retained() ? heard.get(0).payload() : retained(topic);
  }

  @Override
  public void close() {
    clients.forEach(Mqtt3AsyncClient::disconnect);
    stop();
  }
}

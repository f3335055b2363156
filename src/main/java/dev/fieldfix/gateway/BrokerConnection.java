package dev.fieldfix.gateway;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.message.auth.Mqtt3SimpleAuth;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3PublishResult;
import io.reactivex.Flowable;
import io.reactivex.plugins.RxJavaPlugins;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import javax.net.ssl.SSLException;

/** One connection to the broker, in MQTT 3.1.1. After any failure it is closed and made anew. */
final class BrokerConnection implements AutoCloseable {
  private static final int KEEP_ALIVE_SECONDS = 15;
  private static final int CONNECT_SECONDS = 10;

  /** Longer than the keep-alive takes to find a dead link, which then ends the wait. */
  private static final int ANSWER_SECONDS = 40;

  static {
    // A failure that arrives after its wait was given up would be printed as an uncaught one.
    RxJavaPlugins.setErrorHandler(late -> {});
  }

  private final Mqtt3Client client;

  /** Connects. The broker publishes {@code will} if the connection dies. */
  BrokerConnection(MqttSettings settings, String clientId, Message will) throws IOException {
    Mqtt3ClientBuilder builder =
        MqttClient.builder()
            .useMqttVersion3()
            .identifier(clientId)
            .willPublish(packet(will))
            .transportConfig()
            .serverHost(settings.host())
            .serverPort(settings.port())
            .sslConfig(settings.tls())
            .socketConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
            .mqttConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
            .applyTransportConfig();
    if (!settings.username().isEmpty()) {
      builder =
          builder.simpleAuth(
              Mqtt3SimpleAuth.builder()
                  .username(settings.username())
                  .password(settings.password().getBytes(StandardCharsets.UTF_8))
                  .build());
    }
    client = builder.build();
    await(client.toAsync().connectWith().keepAlive(KEEP_ALIVE_SECONDS).send());
  }

  /** Hands messages to the receiver as topic and payload, from a thread of the library's. */
  void subscribe(String filter, BiConsumer<String, byte[]> receiver) throws IOException {
    await(
        client
            .toAsync()
            .subscribeWith()
            .topicFilter(filter)
            .qos(MqttQos.AT_MOST_ONCE)
            .callback(m -> receiver.accept(m.getTopic().toString(), m.getPayloadAsBytes()))
            .send());
  }

  /** Sends messages in order, all in flight at once, and returns when all are acknowledged. */
  void publish(List<Message> messages) throws IOException {
    if (!client.getState().isConnected()) {
      throw new IOException("the connection was closed");
    }
    if (messages.isEmpty()) {
      return;
    }
    Flowable<Mqtt3Publish> packets = Flowable.fromIterable(messages).map(BrokerConnection::packet);
    List<Mqtt3PublishResult> results = await(client.toRx().publish(packets).toList().toFuture());
    for (Mqtt3PublishResult result : results) {
      Optional<Throwable> error = result.getError();
      if (error.isPresent()) {
        throw explain(error.get());
      }
    }
    if (results.size() < messages.size()) {
      throw new IOException("the connection was closed");
    }
  }

  private static Mqtt3Publish packet(Message message) {
    return Mqtt3Publish.builder()
        .topic(message.topic())
        .payload(message.payload())
        .qos(message.assured() ? MqttQos.AT_LEAST_ONCE : MqttQos.AT_MOST_ONCE)
        .retain(message.retained())
        .build();
  }

  private static <T> T await(Future<T> future) throws IOException {
    try {
      return future.get(ANSWER_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw explain(e);
    } catch (TimeoutException e) {
      future.cancel(true);
      throw new IOException("it does not answer", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the wait was interrupted", e);
    }
  }

  private static IOException explain(Throwable problem) {
    Throwable root = problem;
    String remedy = "";
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof Mqtt3ConnAckException refusal) {
        return new IOException(
            "it refuses the connection ("
                + refusal.getMqttMessage().getReturnCode()
                + "); check username and password in [mqtt]",
            problem);
      }
      remedy = cause instanceof SSLException ? "; check url and ca_file in [mqtt]" : remedy;
      root = cause;
    }
    return new IOException(
        Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName()) + remedy,
        problem);
  }

  @Override
  public void close() {
    client
        .toRx()
        .disconnect()
        .onErrorComplete()
        .timeout(1, TimeUnit.SECONDS)
        .onErrorComplete()
        .blockingAwait();
  }
}

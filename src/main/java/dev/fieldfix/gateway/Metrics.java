package dev.fieldfix.gateway;

import dev.fieldfix.model.Status;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** The Prometheus metrics. Each is read when it is scraped, so counting costs ingest nothing. */
final class Metrics {
  private static final String PREFIX = "fieldfix_";

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final SitePicture picture;

  Metrics(Overview overview, Journal journal, EventStreams streams) {
    picture = overview.picture();
    counter("fixes", "Fixes taken into the picture", journal::end);
    counter("picture_refused", "Messages dropped because the picture was full", picture::refused);
    gauge("event_streams", "Open event streams", streams::clients);
    Runtime jvm = Runtime.getRuntime();
    gauge("heap_used_bytes", "Java heap in use", () -> jvm.totalMemory() - jvm.freeMemory());
    counter(
        "levels_dropped",
        "Levels that came faster than they could be fitted",
        overview.source()::dropped);
    addRadio(overview.ingest());
    addHistory(overview.history());
    addNodes();
    MqttBridge mqtt = overview.mqtt();
    if (mqtt != null) {
      addBroker(mqtt);
    }
  }

  void write(OutputStream out) throws IOException {
    PrometheusTextFormatWriter.create().write(out, registry.scrape());
  }

  private void addRadio(Ingest ingest) {
    gauge("radio_up", "Whether the link works", () -> ingest.problem().isEmpty() ? 1 : 0);
    CounterWithCallback.builder()
        .name(PREFIX + "radio_frames")
        .help("Frames received, by what became of them")
        .labelNames("result")
        .callback(to -> ingest.frames().forEach((result, count) -> to.call((double) count, result)))
        .register(registry);
  }

  private void addHistory(History history) {
    gauge("history_up", "Whether it can be written", () -> history.problem().isEmpty() ? 1 : 0);
    gauge("history_bytes", "Size of the stored history", history::usedBytes);
    counter("history_stored", "Fixes stored", history::stored);
    counter("history_missed", "Fixes that could not be stored", history::missed);
  }

  private void addBroker(MqttBridge mqtt) {
    Outbox outbox = mqtt.outbox();
    gauge("mqtt_up", "Whether the broker is connected", () -> mqtt.isConnected() ? 1 : 0);
    gauge("mqtt_backlog", "Fixes that wait for the broker", outbox::backlog);
    counter("mqtt_published", "Fixes that the broker acknowledged", outbox::delivered);
    counter("mqtt_dropped", "Fixes that left the history before they were sent", outbox::dropped);
    counter("mqtt_refused", "Unreadable messages from other gateways", mqtt::refused);
  }

  private void addNodes() {
    GaugeWithCallback.builder()
        .name(PREFIX + "nodes")
        .help("Nodes, by status")
        .labelNames("status")
        .callback(
            to -> {
              List<FixRow> fixes = picture.latest().stream().map(NodeState.View::fix).toList();
              for (Status status : Status.values()) {
                long count =
                    fixes.stream().filter(f -> !f.isSource() && f.status() == status).count();
                to.call((double) count, status.label());
              }
            })
        .register(registry);
    gauge(
        "source_detected",
        "Whether a source is detected",
        () -> picture.latest().stream().filter(node -> node.fix().isSource()).count());
    nodeGauge("age_seconds", "Time since the node's last fix", NodeState.View::ageSeconds);
    nodeGauge("warnings", "Warnings that the node has now", node -> node.warnings().size());
    nodeGauge(
        "error_metres",
        "The horizontal RMS error that the node claims",
        node -> Math.sqrt(node.fix().covXx() + node.fix().covYy()));
    nodeCounter("ranges_used", "Ranges that the node used", NodeState.Counts::used);
    nodeCounter("ranges_rejected", "Ranges that the node rejected", NodeState.Counts::rejected);
    nodeCounter("inputs_dropped", "Inputs that the node dropped", NodeState.Counts::dropped);
    nodeCounter("resets", "Restarts of the node's track", NodeState.Counts::resets);
    nodeCounter("missed_deadlines", "Fixes that came late", NodeState.Counts::missedDeadlines);
  }

  private void nodeGauge(String name, String help, ToDoubleFunction<NodeState.View> value) {
    GaugeWithCallback.builder()
        .name(PREFIX + "node_" + name)
        .help(help)
        .labelNames("node")
        .callback(
            to -> picture.latest().forEach(n -> to.call(value.applyAsDouble(n), n.fix().node())))
        .register(registry);
  }

  private void nodeCounter(String name, String help, ToLongFunction<NodeState.Counts> value) {
    CounterWithCallback.builder()
        .name(PREFIX + "node_" + name)
        .help(help)
        .labelNames("node")
        .callback(
            to -> {
              for (NodeState.View node : picture.latest()) {
                NodeState.Counts counts = node.counts();
                if (counts != null) {
                  to.call((double) Math.max(0, value.applyAsLong(counts)), node.fix().node());
                }
              }
            })
        .register(registry);
  }

  private void gauge(String name, String help, LongSupplier value) {
    GaugeWithCallback.builder()
        .name(PREFIX + name)
        .help(help)
        .callback(to -> to.call((double) value.getAsLong()))
        .register(registry);
  }

  private void counter(String name, String help, LongSupplier value) {
    CounterWithCallback.builder()
        .name(PREFIX + name)
        .help(help)
        .callback(to -> to.call((double) value.getAsLong()))
        .register(registry);
  }
}

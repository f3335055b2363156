package dev.fieldfix.gateway;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.util.JavalinException;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** The routes. Everything that the map needs is in the jar, so it works with no internet. */
final class WebServer implements AutoCloseable {
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";
  private static final List<String> PAGE_FILES =
      List.of("app.js", "map.js", "panel.js", "playback.js", "style.css", "icon.svg");
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  /** No script runs but ours, whatever a node is named and whatever a floor plan holds. */
  private static final String POLICY =
      "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; base-uri 'none'";

  /** A client that takes nothing for this long is dropped. */
  private static final long IDLE_MILLIS = 30_000;

  /** Left to itself the kernel holds megabytes, and a slow phone would show the distant past. */
  private static final int SEND_BUFFER_BYTES = 64 << 10;

  private final Overview overview;
  private final EventStreams streams;
  private final Javalin server;

  WebServer(Overview overview, Journal journal) throws IOException {
    this.overview = overview;
    GatewaySettings settings = overview.settings();
    streams = new EventStreams(journal, overview, settings.fixJson());
    server = Javalin.create(config -> configure(config, journal));
    try {
      server.start();
    } catch (JavalinException e) {
      server.stop();
      Throwable cause = e;
      while (!(cause instanceof BindException) && cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IOException(
          "cannot serve on %s port %d: %s; give another --port, or change [web]"
              .formatted(settings.address().getHostAddress(), settings.port(), cause.getMessage()),
          e);
    }
  }

  private void configure(JavalinConfig config, Journal journal) {
    QueuedThreadPool threads = new QueuedThreadPool(EventStreams.MOST_CLIENTS + 32, 4);
    threads.setName("gateway-web");
    threads.setDaemon(true);
    threads.setStopTimeout(500);
    config.jetty.threadPool = threads;
    config.jetty.addConnector(this::connector);
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    Access access = new Access(overview.settings().token());
    RoutesConfig routes = config.routes;
    routes.before(
        request -> {
          request.header("Content-Security-Policy", POLICY);
          request.header("X-Content-Type-Options", "nosniff");
          request.header("Referrer-Policy", "no-referrer");
          request.header("Cache-Control", "no-store");
          access.check(request);
        });
    addPage(routes);
    addData(routes, journal);
    routes.exception(
        HttpResponseException.class,
        (e, request) -> refuse(request, e.getStatus(), e.getMessage()));
    routes.exception(
        SQLException.class,
        (e, request) -> refuse(request, 503, "cannot read the history: " + e.getMessage()));
  }

  private ServerConnector connector(Server jetty, HttpConfiguration http) {
    var connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(overview.settings().address().getHostAddress());
    connector.setPort(overview.settings().port());
    connector.setIdleTimeout(IDLE_MILLIS);
    connector.setAcceptedSendBufferSize(SEND_BUFFER_BYTES);
    return connector;
  }

  private void addPage(RoutesConfig routes) {
    routes.get("/", request -> resource(request, "web/index.html"));
    for (String file : PAGE_FILES) {
      routes.get("/" + file, request -> resource(request, "web/" + file));
    }
    for (String file : List.of("leaflet.js", "leaflet.css")) {
      routes.get("/" + file, request -> resource(request, LEAFLET + file));
    }
    routes.get("/floor-plan", this::floorPlan);
  }

  private void addData(RoutesConfig routes, Journal journal) {
    HistoryRoute history =
        new HistoryRoute(overview.history(), overview.picture(), overview.settings().fixJson());
    Metrics metrics = new Metrics(overview, journal, streams);
    routes.get("/api/fixes", request -> json(request, overview::writeLatest));
    routes.get("/api/site", request -> json(request, overview::writeSite));
    routes.get("/api/history", request -> history.serve(request, "json"));
    routes.get("/api/history.csv", request -> history.serve(request, "csv"));
    routes.get("/api/history/span", this::span);
    routes.get("/api/events", streams::serve);
    routes.get(
        "/healthz",
        request -> {
          boolean alive = overview.ingest().isAlive();
          request.status(alive ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE);
          json(request, overview::writeHealth);
        });
    routes.get(
        "/metrics",
        request -> {
          request.contentType(PrometheusTextFormatWriter.CONTENT_TYPE);
          metrics.write(request.outputStream());
        });
  }

  private void span(Context request) throws IOException, SQLException {
    try (HistoryReader reader = overview.history().reader()) {
      Optional<HistoryReader.Span> span = reader.span();
      json(
          request,
          json -> {
            json.writeStartObject();
            Json.number(json, "from", span.map(s -> s.fromMicros() / 1e6).orElse(Double.NaN));
            Json.number(json, "to", span.map(s -> s.toMicros() / 1e6).orElse(Double.NaN));
            json.writeEndObject();
          });
    }
  }

  private void floorPlan(Context request) throws IOException {
    FloorPlan plan =
        overview
            .settings()
            .floorPlan()
            .orElseThrow(() -> new NotFoundResponse("there is no floor_plan in [map]"));
    request.contentType(plan.mediaType());
    Files.copy(plan.file(), request.outputStream());
  }

  private static void resource(Context request, String name) throws IOException {
    request.contentType(
        Objects.requireNonNull(MEDIA_TYPES.get(name.substring(name.lastIndexOf('.') + 1))));
    try (InputStream in = Objects.requireNonNull(WebServer.class.getResourceAsStream(name), name)) {
      in.transferTo(request.outputStream());
    }
  }

  private static void json(Context request, Json.Content content) throws IOException {
    request.contentType("application/json");
    Json.write(request.outputStream(), content);
  }

  private static void refuse(Context request, int status, @Nullable String message) {
    request.status(status).contentType("text/plain; charset=utf-8");
    request.result("error: " + message + "\n");
  }

  int port() {
    return server.port();
  }

  @Override
  public void close() {
    streams.close();
    server.stop();
  }
}

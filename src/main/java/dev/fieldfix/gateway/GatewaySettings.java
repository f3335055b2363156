package dev.fieldfix.gateway;

import dev.fieldfix.estimate.energy.SourceSettings;
import dev.fieldfix.io.Anchors;
import dev.fieldfix.io.Config;
import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.io.Geometry;
import dev.fieldfix.io.HostName;
import dev.fieldfix.io.InputFile;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a gateway runs. Set it up before the start, and leave it alone afterwards. */
public final class GatewaySettings {
  private static final int MEGABYTE = 1_000_000;
  private static final int DEFAULT_MEGABYTES = 1000;

  private String id = HostName.orElse("gateway");
  private InetAddress address = InetAddress.getLoopbackAddress();
  private int port = 8080;
  private String token = "";
  private Path history = usualHistory();
  private long historyBytes = (long) DEFAULT_MEGABYTES * MEGABYTE;
  private long lostAfterMicros;
  private List<Layout.Anchor> anchors = List.of();
  private SourceSettings source = SourceSettings.of(Space.PLANE);
  private @Nullable GeoOrigin origin;
  private @Nullable FloorPlan floorPlan;
  private @Nullable MqttSettings mqtt;

  /** Makes the defaults: port 8080 of loopback, no broker, and a history in the user's home. */
  public GatewaySettings() {}

  /** Reads the gateway's keys of a configuration. The caller rejects the unknown ones. */
  public static GatewaySettings read(Config config, Log log) {
    GatewaySettings settings = new GatewaySettings();
    settings.id = config.string("id", settings.id);
    int idBytes = settings.id.getBytes(StandardCharsets.UTF_8).length;
    if (idBytes == 0 || idBytes > Names.MAX_BYTES) {
      throw config.refuse("id", "must have 1 to " + Names.MAX_BYTES + " bytes");
    }
    settings.lostAfterMicros = Math.round(config.number("lost_after", 0, 0.5, 86_400) * 1e6);
    settings.readSite(config, log);
    settings.readSource(
        config.table("source").allow("area", "height", "exponent", "false_alarm_rate"));
    settings.readWeb(config.table("web").allow("bind", "port", "token", "token_file"));
    Config store = config.table("history").allow("file", "max_megabytes");
    settings.history = store.has("file") ? store.path("file") : settings.history;
    settings.historyBytes =
        (long) store.integer("max_megabytes", DEFAULT_MEGABYTES, 1, 10_000_000) * MEGABYTE;
    settings.readMap(config.table("map").allow("floor_plan", "floor_plan_area"));
    settings.mqtt = config.has("mqtt") ? MqttSettings.read(config.table("mqtt")) : null;
    return settings;
  }

  /** Sets the web port. 0 takes any that is free. */
  public GatewaySettings port(int number) {
    port = number;
    return this;
  }

  int port() {
    return port;
  }

  /** Sets the SQLite file, which is made if it is missing. */
  public GatewaySettings history(Path file) {
    history = file;
    return this;
  }

  public Path history() {
    return history;
  }

  /** Copies anchors for the map and as sensors. Nodes also announce those that they range to. */
  public GatewaySettings anchors(Site site, Names names) {
    anchors =
        IntStream.range(0, site.size())
            .mapToObj(
                i ->
                    new Layout.Anchor(
                        names.name(site.key(i)),
                        site.x(i),
                        site.y(i),
                        site.hasHeights() ? site.z(i) : Double.NaN,
                        true))
            .toList();
    return this;
  }

  List<Layout.Anchor> anchors() {
    return anchors;
  }

  /** Returns whether the gateway shows other gateways' nodes, and so is of use with no radio. */
  public boolean merges() {
    return mqtt != null && mqtt.merge();
  }

  private void readSite(Config config, Log log) {
    origin = config.has("origin") ? config.parse("origin", ",", Geometry::origin) : null;
    if (config.has("anchors")) {
      Names names = new Names(Site.MAX_ANCHORS + 1);
      Anchors read = Anchors.read(InputFile.of(config.path("anchors")), names, origin, log);
      anchors(read.site(), names);
      origin = read.origin();
    }
  }

  private void readSource(Config table) {
    Space level =
        table.has("height")
            ? Space.PLANE.withHeights(table.number("height"), table.number("height"))
            : Space.PLANE;
    Space space =
        table.has("area")
            ? table.parse("area", ",", text -> Geometry.withArea(level, text))
            : level;
    source =
        SourceSettings.of(space)
            .withFalseAlarmRate(
                table.number("false_alarm_rate", source.falseAlarmRate(), 1e-4, 0.5));
    if (table.has("exponent")) {
      double[] range = table.numbers("exponent");
      if (range.length != 2 || range[0] <= 0 || range[0] > range[1] || range[1] > 10) {
        throw table.refuse("exponent", "must be [LOW, HIGH], above 0 and up to 10");
      }
      source = source.withExponent(range[0], range[1]);
    }
  }

  private void readWeb(Config web) {
    port = web.integer("port", port, 0, 65_535);
    token = Secrets.read(web, "token");
    boolean given = web.has("token") || web.has("token_file");
    // These characters need no escaping in an address, a header or a cookie.
    if (given && !token.matches("[\\w.~-]{16,256}")) {
      throw web.refuse(
          web.has("token") ? "token" : "token_file",
          "must hold 16 to 256 letters, digits or . _ ~ -; make one with 'openssl rand -hex 16'");
    }
    if (web.has("bind")) {
      try {
        address = InetAddress.getByName(web.string("bind"));
      } catch (UnknownHostException e) {
        throw web.refuse("bind", "must be an address of this machine, or 0.0.0.0 for all of them");
      }
    }
    if (!address.isLoopbackAddress() && !given) {
      throw web.refuse(
          "bind",
          "is not loopback, so it needs a token;"
              + " write one to a file with 'openssl rand -hex 16', and name that in token_file");
    }
  }

  private void readMap(Config map) {
    if (!map.has("floor_plan") && !map.has("floor_plan_area")) {
      return;
    }
    Path file = map.path("floor_plan");
    Optional<String> mediaType = FloorPlan.mediaTypeOf(file);
    if (mediaType.isEmpty() || !Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw map.refuse("floor_plan", "must name a readable .png, .jpg, .webp or .svg file");
    }
    double[] area = map.numbers("floor_plan_area");
    if (area.length != 4 || area[0] >= area[2] || area[1] >= area[3]) {
      throw map.refuse(
          "floor_plan_area", "must give the picture's edges: [XMIN, YMIN, XMAX, YMAX]");
    }
    floorPlan = new FloorPlan(file, mediaType.get(), area[0], area[1], area[2], area[3]);
  }

  private static Path usualHistory() {
    String service = System.getenv("STATE_DIRECTORY");
    return service != null
        ? Path.of(service, "history.db")
        : Path.of(System.getProperty("user.home"), ".local", "state", "fieldfix", "history.db");
  }

  String id() {
    return id;
  }

  InetAddress address() {
    return address;
  }

  String token() {
    return token;
  }

  long historyBytes() {
    return historyBytes;
  }

  long lostAfterMicros() {
    return lostAfterMicros;
  }

  SourceSettings source() {
    return source;
  }

  FixJson fixJson() {
    return new FixJson(id, origin);
  }

  Optional<FloorPlan> floorPlan() {
    return Optional.ofNullable(floorPlan);
  }

  Optional<MqttSettings> mqtt() {
    return Optional.ofNullable(mqtt);
  }
}

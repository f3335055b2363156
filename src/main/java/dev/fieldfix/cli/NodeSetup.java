package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.NodePlan;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.io.Anchors;
import dev.fieldfix.io.CalibrationFile;
import dev.fieldfix.io.Config;
import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.io.Geometry;
import dev.fieldfix.io.HostName;
import dev.fieldfix.io.InputFile;
import dev.fieldfix.io.Limits;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Calibration;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A node's options, configuration and boards, merged and checked before any device is opened. */
final class NodeSetup {
  private static final String[] KEYS = {
    "id",
    "anchors",
    "position",
    "height",
    "area",
    "origin",
    "motion",
    "calibration",
    "fix_rate",
    "filter",
    "detection_radius",
    "particles"
  };

  private final Names names = Limits.newNames();
  private final NodeOptions options;
  private final Config config;
  private final NodePlan plan;
  private final List<Wiring> wirings;
  private final Calibration calibration;
  private final long fixIntervalNanos;

  NodeSetup(NodeOptions options, Log log) throws IOException {
    this.options = options;
    config = options.load();
    Wirings.TABLES.forEach(config::has);
    config.allow(KEYS);
    Path anchorsFile = path(options.anchors, "anchors");
    plan = plan(anchorsFile, log);
    fixIntervalNanos =
        (long) (1e9 / config.number("fix_rate", Double.POSITIVE_INFINITY, 0.01, 1000));
    wirings = Wirings.read(config, plan, options.uwb, anchorsFile != null, log);
    Path corrections = path(options.calibration, "calibration");
    CalibrationFile file = corrections == null ? null : CalibrationFile.readToApply(corrections);
    calibration = file == null ? new Calibration() : file.calibration();
    if (options.record != null || config.has(RecordWiring.TABLE)) {
      String applied = file == null ? "" : file.text();
      wirings.add(RecordWiring.read(config.table(RecordWiring.TABLE), options.record, applied));
    }
  }

  List<Wiring> wirings() {
    return wirings;
  }

  /** Starts the node, with no part attached yet. */
  NodeAssembly newAssembly(Clock clock, Log log) {
    var node = new NodeAssembly(plan, names, clock, log).correction(calibration::decorate);
    return node.fixInterval(fixIntervalNanos);
  }

  /** Refuses a node whose ranges could never become a position. */
  void requireAnchors() {
    if (plan.site().size() == 0
        && wirings.stream().noneMatch(wiring -> wiring.name().equals("radio"))
        && wirings.stream().anyMatch(Wiring::needsAnchors)) {
      throw new BadInputException(
          "this module does not say where its anchors are; give --anchors FILE with id,x,y,z."
              + " The doctor command shows their ids");
    }
  }

  private NodePlan plan(@Nullable Path anchorsFile, Log log) {
    String named = setting(options.id, "id", ",", this::checkedId);
    String id = named == null ? HostName.orElse("node") : named;
    GeoOrigin origin = setting(options.where.origin, "origin", ",", Geometry::origin);
    double[] position = setting(options.position, "position", ",", NodeSetup::position);
    Anchors anchors =
        anchorsFile == null
            ? new Anchors(
                new Site(Site.MAX_ANCHORS, position == null || position.length > 2), origin)
            : Anchors.read(InputFile.of(anchorsFile), names, origin, log);
    if (position != null) {
      place(anchors.site(), id, position);
    }
    TrackerSettings tracker = TrackerSettings.of(space(Space.of(anchors.site())));
    if (anchorsFile != null) {
      anchors.checkFrame(tracker.space(), log);
    }
    MotionModel motion = setting(options.motion, "motion", ",", NodeSetup::motion);
    return new NodePlan(
        id,
        anchors.site(),
        motion == null ? tracker : tracker.withMotion(motion),
        options.filter.over(config),
        anchors.origin());
  }

  private Space space(Space whole) {
    Space level =
        setting(options.where.height, "height", ":", text -> Geometry.withHeight(whole, text));
    Space tall = level == null ? whole : level;
    Space bounded = setting(options.where.area, "area", ",", text -> Geometry.withArea(tall, text));
    return bounded == null ? tall : bounded;
  }

  private void place(Site site, String id, double[] position) {
    if (site.hasHeights() && position.length < 3) {
      throw new BadInputException("the anchors have heights, so the position needs one too: X,Y,Z");
    }
    if (!site.put(
        names.intern(id), position[0], position[1], position.length > 2 ? position[2] : 0)) {
      throw new BadInputException(
          "with this node the site has more than " + Site.MAX_ANCHORS + " anchors; leave one out");
    }
  }

  /** Parses an option or else its key. Returns null if neither is given. */
  private <T> @Nullable T setting(
      @Nullable String option, String key, String separator, Function<String, T> parser) {
    if (option != null) {
      return parser.apply(option);
    }
    return config.has(key) ? config.parse(key, separator, parser) : null;
  }

  private @Nullable Path path(@Nullable Path option, String key) {
    return option == null && config.has(key) ? config.path(key) : option;
  }

  private String checkedId(String id) {
    if (names.intern(id) == Fix.SOURCE) {
      throw new BadInputException("'" + id + "' is the id of a located source; choose another");
    }
    return id;
  }

  private static double[] position(String text) {
    String number = "\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d)?\\s*";
    if (!text.matches(number + "(," + number + "){1,2}")) {
      throw new BadInputException(
          "'" + text + "' is not valid: a position is X,Y or X,Y,Z in metres");
    }
    return Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private static MotionModel motion(String name) {
    MotionModel model = MotionModel.named(name);
    if (model.input() != MotionModel.Input.NONE) {
      throw new BadInputException(
          "'"
              + name
              + "' needs a measured motion, which no device of a node gives; use constant-velocity");
    }
    return model;
  }
}

package dev.fieldfix.cli.assembly;

import dev.fieldfix.estimate.cooperative.Window;
import dev.fieldfix.estimate.cooperative.onboard.CooperativeSettings;
import dev.fieldfix.estimate.detection.FilterChoice;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Every setting that shapes a node's fixes, as the text that a recording stores. It is made from
 * the assembly and not from the configuration, so no key or address can get into it.
 */
public final class Recipe {
  private Recipe() {}

  /** Describes a node to which every part has been attached. */
  public static Map<String, String> of(NodeAssembly node) {
    NodePlan plan = node.plan();
    Space space = plan.tracker().space();
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("id", plan.id());
    settings.put(
        "space",
        text(space.xMin(), space.yMin(), space.zMin(), space.xMax(), space.yMax(), space.zMax()));
    settings.put("motion", nameOf(plan.tracker().motion()));
    settings.put("filter", plan.filter().name());
    settings.put("filter_radius", text(plan.filter().radiusMetres()));
    settings.put("filter_particles", Integer.toString(plan.filter().particles()));
    settings.put("max_late_ns", Long.toString(plan.tracker().maxLateNanos()));
    settings.put("fix_interval_ns", Long.toString(node.fixIntervalNanos()));
    settings.put("radio", Boolean.toString(node.hasRadio()));
    CooperativeSettings cooperation = node.cooperation();
    if (cooperation != null && node.hasRadio()) {
      settings.put("window", cooperation.window().name());
      settings.put("particles", Integer.toString(cooperation.particles()));
      settings.put("neighbours", Integer.toString(cooperation.neighbours()));
      settings.put("standing", Boolean.toString(cooperation.standing()));
    }
    GeoOrigin origin = plan.origin();
    if (origin != null) {
      settings.put(
          "origin",
          text(
              origin.latitudeDegrees(),
              origin.longitudeDegrees(),
              origin.altitudeMetres(),
              origin.headingDegrees()));
    }
    return settings;
  }

  /** Makes the same node again, with no device and no radio link. */
  static NodeAssembly follow(
      Map<String, String> settings, Site site, Names names, Clock clock, Log log) {
    try {
      double[] box = numbers(get(settings, "space"));
      var space = new Space(box[0], box[1], box[2], box[3], box[4], box[5]);
      TrackerSettings tracker =
          TrackerSettings.of(space)
              .withMotion(MotionModel.named(get(settings, "motion")))
              .withMaxLate(Long.parseLong(get(settings, "max_late_ns")));
      var filter =
          new FilterChoice(
              get(settings, "filter"),
              Double.parseDouble(get(settings, "filter_radius")),
              Integer.parseInt(get(settings, "filter_particles")));
      var plan = new NodePlan(get(settings, "id"), site, tracker, filter, origin(settings));
      var node =
          new NodeAssembly(plan, names, clock, log)
              .fixInterval(Long.parseLong(get(settings, "fix_interval_ns")))
              .cooperation(cooperation(settings, space));
      return Boolean.parseBoolean(get(settings, "radio")) ? node.hearsNeighbours() : node;
    } catch (IllegalArgumentException | IndexOutOfBoundsException | BadInputException e) {
      throw new BadInputException(
          "the recording's settings cannot be used (%s); replay it with the fieldfix that made it"
              .formatted(e.getMessage()),
          e);
    }
  }

  private static @Nullable CooperativeSettings cooperation(
      Map<String, String> settings, Space space) {
    if (!settings.containsKey("window")) {
      return null;
    }
    return CooperativeSettings.of(space)
        .withWindow(Window.valueOf(get(settings, "window")))
        .withParticles(Integer.parseInt(get(settings, "particles")))
        .withNeighbours(Integer.parseInt(get(settings, "neighbours")))
        .withStanding(Boolean.parseBoolean(get(settings, "standing")));
  }

  private static @Nullable GeoOrigin origin(Map<String, String> settings) {
    if (!settings.containsKey("origin")) {
      return null;
    }
    double[] place = numbers(get(settings, "origin"));
    return new GeoOrigin(place[0], place[1], place[2]).withHeading(place[3]);
  }

  private static String nameOf(MotionModel motion) {
    return MotionModel.NAMES.stream()
        .filter(name -> MotionModel.named(name).equals(motion))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("no name stands for " + motion));
  }

  private static String get(Map<String, String> settings, String key) {
    String value = settings.get(key);
    if (value == null) {
      throw new IllegalArgumentException(key + " is missing");
    }
    return value;
  }

  /** Java prints a double so that it reads back to the same bits. */
  private static String text(double... values) {
    return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(","));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}

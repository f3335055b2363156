package dev.fieldfix.cli.replay;

import dev.fieldfix.estimate.cooperative.joint.JointTracker;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Tracks nodes that range to each other in one joint filter, as a gateway would. */
public final class JointEngine implements Engine {
  private final JointTracker tracker;

  public JointEngine(Site site, TrackerSettings settings, Outputs concerns) {
    boolean usual = settings.motion().equals(TrackerSettings.of(settings.space()).motion());
    tracker =
        new JointTracker(
            site,
            settings.space(),
            usual ? JointTracker.USUAL_MOTIONS : List.of(settings.motion()),
            settings.maxLateNanos(),
            concerns);
  }

  /**
   * Returns whether the head of a log has nodes that can help each other. An id that ranges with
   * one tag alone is more likely an anchor that the table lacks.
   */
  public static boolean suits(List<Range> head, Site site) {
    Map<Integer, Set<Integer>> partners = new HashMap<>();
    List<Range> usable = head.stream().filter(r -> r.from != r.to && r.isPlausible()).toList();
    for (Range range : usable) {
      partners.computeIfAbsent(range.from, unused -> new HashSet<>()).add(range.to);
      partners.computeIfAbsent(range.to, unused -> new HashSet<>()).add(range.from);
    }
    partners
        .entrySet()
        .removeIf(end -> site.indexOf(end.getKey()) >= 0 || end.getValue().size() < 2);
    return usable.stream()
        .anyMatch(r -> partners.containsKey(r.from) && partners.containsKey(r.to));
  }

  @Override
  public void onRange(Range range) {
    tracker.onRange(range);
  }

  @Override
  public void onMotion(MotionInput motion) {
    tracker.onMotion(motion);
  }

  @Override
  public void locate(int node, long timeNanos, Fix into) {
    tracker.locate(node, timeNanos, into);
  }

  @Override
  public void count(Health into) {
    tracker.count(into);
  }

  @Override
  public String summary() {
    return String.format(
        Locale.ROOT, "tracked jointly; common range offset %+.2f m", tracker.offsetMetres());
  }
}

package dev.fieldfix.cli.replay;

import dev.fieldfix.estimate.detection.FilterChoice;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.io.Limits;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.node.NodeLoop;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/** Gives each tag the loop of a live node, from its first range to an anchor on. */
public final class TagLoops implements Engine {
  /** The most tags in one log. */
  public static final int MAX_TAGS = 256;

  private final Site site;
  private final Names names;
  private final TrackerSettings settings;
  private final FilterChoice filter;
  private final Outputs concerns;
  private final ManualClock clock = new ManualClock(Long.MIN_VALUE);
  private final Int2ObjectHashMap<NodeLoop> loops = new Int2ObjectHashMap<>();
  private final Int2ObjectHashMap<MotionInput> earlyMotion = new Int2ObjectHashMap<>();
  private final IntHashSet foreseen = new IntHashSet();
  private long unplaced;

  public TagLoops(
      Site site, Names names, TrackerSettings settings, FilterChoice filter, Outputs concerns) {
    this.site = site;
    this.names = names;
    this.settings = settings;
    this.filter = filter;
    this.concerns = concerns;
  }

  @Override
  public void foresee(Range range) {
    int tag = tagOf(range);
    if (tag != Names.NONE && foreseen.add(tag)) {
      requireRoom(foreseen.size());
    }
  }

  @Override
  public void advanceTo(long timeNanos) {
    clock.advanceTo(timeNanos);
  }

  @Override
  public void onRange(Range range) {
    int tag = tagOf(range);
    if (tag != Names.NONE && !loops.containsKey(tag)) {
      start(tag);
    }
    NodeLoop from = loops.get(range.from);
    NodeLoop to = range.to == range.from ? null : loops.get(range.to);
    deliver(range, from);
    deliver(range, to);
    unplaced += from == null && to == null ? 1 : 0;
  }

  @Override
  public void onMotion(MotionInput motion) {
    NodeLoop loop = loops.get(motion.node);
    if (loop != null) {
      loop.direct().onMotion(motion);
      return;
    }
    MotionInput held = new MotionInput();
    held.timeNanos = motion.timeNanos;
    held.node = motion.node;
    held.acceleration = motion.acceleration;
    held.x = motion.x;
    held.y = motion.y;
    held.z = motion.z;
    earlyMotion.put(motion.node, held);
  }

  @Override
  public void locate(int node, long timeNanos, Fix into) {
    NodeLoop loop = loops.get(node);
    if (loop == null) {
      into.setLost(timeNanos, node);
    } else {
      loop.doWork();
      into.setTo(loop.latestFix());
    }
  }

  @Override
  public void count(Health into) {
    loops.values().forEach(loop -> into.add(loop.health()));
    into.unknown += unplaced;
  }

  boolean tracks(int tag) {
    return loops.containsKey(tag);
  }

  /** Returns whether a range needs no loop beyond the limit. */
  boolean hasRoomFor(Range range) {
    return loops.size() < MAX_TAGS || tagOf(range) == Names.NONE || tracks(tagOf(range));
  }

  /** Returns the end that is no anchor, if the other is one. */
  private int tagOf(Range range) {
    boolean fromAnchor = site.indexOf(range.from) >= 0;
    if (fromAnchor == (site.indexOf(range.to) >= 0)) {
      return Names.NONE;
    }
    return fromAnchor ? range.to : range.from;
  }

  private void start(int tag) {
    requireRoom(loops.size() + 1);
    Limits.requireHeap(loops.size(), "tags");
    // Inputs go past the queue, which would drop part of a large batch with one time.
    NodeLoop loop =
        NodeLoop.builder(tag, names, clock, outputs -> filter.locator(tag, site, settings, outputs))
            .queueCapacity(1)
            .heartbeat(0)
            .output(concerns)
            .build();
    loops.put(tag, loop);
    MotionInput held = earlyMotion.remove(tag);
    if (held != null) {
      loop.direct().onMotion(held);
    }
  }

  private static void deliver(Range range, @Nullable NodeLoop loop) {
    if (loop != null) {
      loop.direct().onRange(range);
    }
  }

  private static void requireRoom(int tags) {
    if (tags > MAX_TAGS) {
      throw new BadInputException(
          "the log has more than the limit of "
              + MAX_TAGS
              + " nodes that range to anchors;"
              + " split it by tag, or use survey if they stand still");
    }
  }
}

package dev.fieldfix.cli.assembly;

import dev.fieldfix.estimate.cooperative.onboard.CooperativeLocator;
import dev.fieldfix.estimate.cooperative.onboard.CooperativeSettings;
import dev.fieldfix.estimate.energy.PacedSourceTracker;
import dev.fieldfix.estimate.energy.SourceSettings;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.node.FixedLocator;
import dev.fieldfix.node.NodeBuilder;
import dev.fieldfix.node.NodeLoop;
import dev.fieldfix.radio.RadioBuilder;
import dev.fieldfix.radio.RadioCount;
import dev.fieldfix.radio.SiteRadio;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A node while its parts are plugged in. It owns what it is given or opens, so closing it releases
 * everything, also after a start that failed half-way.
 */
public final class NodeAssembly implements AutoCloseable {
  private static final int QUEUED_INPUTS = 3000;
  private static final long HEARTBEAT_NANOS = 250_000_000L;

  private record Planned(String name, Pace pace, Function<Inputs, Device> opener) {}

  private final NodePlan plan;
  private final int self;
  private final Names names;
  private final Clock clock;
  private final Log log;
  private final NodeBuilder loop;
  private final List<Planned> planned = new ArrayList<>();
  private final List<Runnable> closers = new ArrayList<>();
  private final List<Supplier<String>> summaries = new ArrayList<>();
  private boolean hasRadio;
  private long fixIntervalNanos;
  private @Nullable CooperativeSettings cooperation;
  private UnaryOperator<Inputs> correction = UnaryOperator.identity();

  public NodeAssembly(NodePlan plan, Names names, Clock clock, Log log) {
    this.plan = plan;
    this.names = names;
    this.clock = clock;
    this.log = log;
    self = names.intern(plan.id());
    cooperation = CooperativeSettings.of(plan.tracker().space());
    loop =
        NodeLoop.builder(self, names, clock, this::makeLocator)
            .log(log)
            .queueCapacity(QUEUED_INPUTS);
  }

  public NodePlan plan() {
    return plan;
  }

  /** Returns the node's key. */
  public int self() {
    return self;
  }

  public Names names() {
    return names;
  }

  public Clock clock() {
    return clock;
  }

  public Log log() {
    return log;
  }

  /** Returns the loop's settings, which take outputs, a source locator and a recorder. */
  public NodeBuilder loop() {
    return loop;
  }

  /** Adds a device, which {@link #assemble} opens with the inputs that it is to write to. */
  public NodeAssembly device(String name, Pace pace, Function<Inputs, Device> opener) {
    planned.add(new Planned(name, pace, opener));
    return this;
  }

  /**
   * Adds the radio. The node broadcasts its ranges and fix, and tracks a source from the levels it
   * hears.
   */
  public NodeAssembly radio(RadioBuilder settings) {
    SiteRadio radio = settings.site(plan.site()).node(self);
    loop.radio(radio);
    return hearsNeighbours().onClose(radio::close).summary(() -> describe(radio));
  }

  /** Adds the estimators that come with a radio. A replay needs them without one. */
  NodeAssembly hearsNeighbours() {
    hasRadio = true;
    names.intern(Fix.SOURCE_ID);
    SourceSettings source = SourceSettings.of(plan.tracker().space());
    loop.source(outputs -> new PacedSourceTracker(plan.site(), source, outputs));
    return this;
  }

  boolean hasRadio() {
    return hasRadio;
  }

  /** Sets the least time between fixes. With 0, each round of ranges gives one. */
  public NodeAssembly fixInterval(long nanos) {
    fixIntervalNanos = nanos;
    loop.fixInterval(nanos).heartbeat(Math.max(nanos, HEARTBEAT_NANOS));
    return this;
  }

  public long fixIntervalNanos() {
    return fixIntervalNanos;
  }

  @Nullable CooperativeSettings cooperation() {
    return cooperation;
  }

  /** Sets how a node with a radio works with its neighbours, or with null that it does not. */
  public NodeAssembly cooperation(@Nullable CooperativeSettings settings) {
    cooperation = settings;
    return this;
  }

  /** Sets what the devices' measurements pass through. It is applied once for each device. */
  public NodeAssembly correction(UnaryOperator<Inputs> correction) {
    this.correction = correction;
    return this;
  }

  /** Adds a line to the summary at the end. */
  NodeAssembly summary(Supplier<String> line) {
    summaries.add(line);
    return this;
  }

  /** Adds something to do on closing. The last one added runs first. */
  public NodeAssembly onClose(Runnable closer) {
    closers.add(closer);
    return this;
  }

  /** Makes the loop and opens the devices. Call it once. */
  public RunningNode assemble() {
    NodeLoop built = loop.build();
    List<RunningNode.Part> parts = new ArrayList<>();
    for (Planned part : planned) {
      Device device = part.opener.apply(correction.apply(built.inputs()));
      onClose(device::close).summary(() -> part.name + ": " + device.describe());
      parts.add(new RunningNode.Part(part.name, part.pace, device));
    }
    return new RunningNode(built, clock, parts, summaries);
  }

  @Override
  public void close() {
    if (!closers.isEmpty()) {
      try {
        closers.remove(closers.size() - 1).run();
      } finally {
        close();
      }
    }
  }

  private Locator makeLocator(Outputs outputs) {
    if (!hasRadio || cooperation == null) {
      return makeLoneLocator(outputs);
    }
    return new CooperativeLocator(self, plan.site(), cooperation, outputs, this::makeLoneLocator);
  }

  private Locator makeLoneLocator(Outputs outputs) {
    Site site = plan.site();
    int anchor = site.indexOf(self);
    if (anchor >= 0) {
      double z = site.hasHeights() ? site.z(anchor) : Double.NaN;
      return new FixedLocator(self, site.x(anchor), site.y(anchor), z);
    }
    return plan.filter().locator(self, site, plan.tracker(), outputs);
  }

  private static String describe(SiteRadio radio) {
    return "radio: %s; %d peers, %d frames accepted, %d forged or damaged, %d replayed"
        .formatted(
            radio.link().describe(),
            radio.peers(),
            radio.count(RadioCount.ACCEPTED),
            radio.count(RadioCount.FORGED),
            radio.count(RadioCount.REPLAYED));
  }
}

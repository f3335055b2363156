package dev.fieldfix.cli.assembly;

import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.io.Limits;
import dev.fieldfix.io.recording.Fingerprint;
import dev.fieldfix.io.recording.Playback;
import dev.fieldfix.io.recording.RecordedRun;
import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.node.NodeLoop;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Runs a recording through a node like the one that made it, and compares their fixes. */
public final class Rerun implements Playback {
  private final ManualClock clock = new ManualClock(Long.MIN_VALUE);
  private final RecordedRun run;
  private final Log log;
  private final @Nullable GeoOrigin origin;
  private final Site site;
  private final NodeLoop loop;
  private final Names names = Limits.newNames();
  private final Fix own = new Fix();
  private final Fix source = new Fix();
  private final Comparison comparison = new Comparison();
  private Outputs fixes = Outputs.NONE;
  private boolean hasOwn;
  private boolean hasSource;

  public Rerun(RecordedRun run, Log log) {
    this.run = run;
    this.log = log;
    clock.advanceTo(run.header().startNanos());
    site = run.header().site(names);
    NodeAssembly node = Recipe.follow(run.header().settings(), site, names, clock, log);
    origin = node.plan().origin();
    node.loop()
        .output(
            new Outputs() {
              @Override
              public void onFix(Fix fix) {
                publish(fix);
              }
            });
    loop = node.assemble().loop();
  }

  public Names names() {
    return names;
  }

  public @Nullable GeoOrigin origin() {
    return origin;
  }

  /** Plays the whole run, and hands over each fix. Call it once. */
  public Comparison play(Outputs to) throws IOException {
    fixes = to;
    run.play(names, this, log);
    return comparison;
  }

  @Override
  public void onStep(long nowNanos) {
    comparison.extra += (hasOwn ? 1 : 0) + (hasSource ? 1 : 0);
    hasOwn = false;
    hasSource = false;
    clock.advanceTo(nowNanos);
    loop.stepNow();
  }

  @Override
  public void onPublished(int node, int fingerprint, double x, double y) {
    boolean isSource = node == Fix.SOURCE;
    boolean made = isSource ? hasSource : hasOwn;
    Fix fix = isSource ? source : own;
    hasSource &= !isSource;
    hasOwn &= isSource;
    double metres = made ? Math.hypot(fix.x - x, fix.y - y) : Double.NaN;
    comparison.add(made && Fingerprint.of(fix) == fingerprint, metres);
  }

  @Override
  public void onGap() {
    comparison.onGap();
    hasOwn = false;
    hasSource = false;
  }

  @Override
  public void onKnownAnchor(int anchor, double x, double y, double z) {
    int i = site.indexOf(anchor);
    if (comparison.hasGap() && (i < 0 || site.x(i) != x || site.y(i) != y || site.z(i) != z)) {
      onAnchor(anchor, x, y, z);
    }
  }

  @Override
  public void onRange(Range range) {
    loop.direct().onRange(range);
  }

  @Override
  public void onAnchor(int anchor, double x, double y, double z) {
    loop.direct().onAnchor(anchor, x, y, z);
  }

  @Override
  public void onMotion(MotionInput motion) {
    loop.direct().onMotion(motion);
  }

  @Override
  public void onLevel(Level level) {
    loop.direct().onLevel(level);
  }

  @Override
  public void onBelief(Belief belief) {
    loop.direct().onBelief(belief);
  }

  private void publish(Fix fix) {
    boolean isSource = fix.node == Fix.SOURCE;
    (isSource ? source : own).setTo(fix);
    hasSource |= isSource;
    hasOwn |= !isSource;
    fixes.onFix(fix);
  }
}

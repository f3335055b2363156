package dev.fieldfix.io.recording;

import dev.fieldfix.io.Anchors;
import dev.fieldfix.io.LevelWriter;
import dev.fieldfix.io.Limits;
import dev.fieldfix.io.MotionWriter;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.io.RangeWriter;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes a run as the tables that {@code track} and {@code source} read. */
public final class Export {
  private Export() {}

  /** Replaces the five tables in a folder, and returns a line that counts their rows. */
  public static String write(RecordedRun run, Path folder, Log log) throws IOException {
    // A first pass settles the columns, and learns the names that came after their first use.
    Names names = Limits.newNames();
    var contents = new Contents(run.header().site(names));
    run.play(names, contents, log);
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(folder + ": no folder can be made here; name another", e);
    }
    try (var anchors = OutputFile.open(folder.resolve("anchors.csv"));
        var sensors = OutputFile.open(folder.resolve("sensors.csv"));
        var ranges = OutputFile.open(folder.resolve("ranges.csv"));
        var levels = OutputFile.open(folder.resolve("levels.csv"));
        var motion = OutputFile.open(folder.resolve("motion.csv"))) {
      Anchors.write(anchors.stream(), names, contents.anchors);
      Anchors.write(sensors.stream(), names, contents.sensors);
      var rows =
          new Rows(
              new RangeWriter(ranges.stream(), names, contents.hasSigma, contents.hasPowers),
              new LevelWriter(levels.stream(), names, true),
              new MotionWriter(
                  motion.stream(),
                  names,
                  contents.velocities > 0 || contents.accelerations == 0,
                  contents.accelerations > 0));
      run.play(names, rows, Log.NONE);
      rows.ranges.flush();
      rows.levels.flush();
      rows.motion.flush();
      for (OutputFile table : List.of(anchors, sensors, ranges, levels, motion)) {
        table.commit();
      }
    }
    return "%s: %d anchors, %d ranges, %d sensors, %d levels, %d motion inputs"
        .formatted(
            folder,
            contents.anchors.size(),
            contents.ranges,
            contents.sensors.size(),
            contents.levels,
            contents.velocities + contents.accelerations);
  }

  private record Rows(RangeWriter ranges, LevelWriter levels, MotionWriter motion)
      implements Playback {
    @Override
    public void onStep(long nowNanos) {}

    @Override
    public void onRange(Range range) {
      ranges.write(range);
    }

    @Override
    public void onLevel(Level level) {
      levels.write(level);
    }

    @Override
    public void onMotion(MotionInput input) {
      motion.write(input);
    }
  }

  private static final class Contents implements Playback {
    final Site anchors;
    final int listedAnchors;
    final Site sensors = new Site(Site.MAX_ANCHORS, false);
    final Fix own = new Fix();
    boolean hasSigma;
    boolean hasPowers;
    long ranges;
    long levels;
    long velocities;
    long accelerations;

    Contents(Site anchors) {
      this.anchors = anchors;
      listedAnchors = anchors.size();
    }

    @Override
    public void onStep(long nowNanos) {}

    @Override
    public void onRange(Range range) {
      ranges++;
      hasSigma |= !Double.isNaN(range.sigmaMetres);
      hasPowers |= !Double.isNaN(range.rxPowerDbm);
    }

    @Override
    public void onAnchor(int anchor, double x, double y, double z) {
      anchors.put(anchor, x, y, z);
    }

    @Override
    public void onKnownAnchor(int anchor, double x, double y, double z) {
      anchors.put(anchor, x, y, z);
    }

    /** An anchor that announces itself counts, unless the node was told where it is. */
    @Override
    public void onBelief(Belief belief) {
      int index = anchors.indexOf(belief.node);
      if (belief.kind == Belief.Kind.ANCHOR && (index < 0 || index >= listedAnchors)) {
        anchors.put(belief.node, belief.x, belief.y, belief.z);
      }
    }

    @Override
    public void onMotion(MotionInput motion) {
      accelerations += motion.acceleration ? 1 : 0;
      velocities += motion.acceleration ? 0 : 1;
    }

    @Override
    public void onPublished(int node, int fingerprint, double x, double y) {
      if (node != Fix.SOURCE) {
        own.node = node;
        own.x = x;
        own.y = y;
      }
    }

    /** Keeps each sensor's last known place. A site ignores one that is not finite. */
    @Override
    public void onLevel(Level level) {
      levels++;
      int anchor = anchors.indexOf(level.node);
      if (anchor >= 0) {
        sensors.put(level.node, anchors.x(anchor), anchors.y(anchor), 0);
      } else if (level.node == own.node) {
        sensors.put(level.node, own.x, own.y, 0);
      } else {
        sensors.put(level.node, level.x, level.y, 0);
      }
    }
  }
}

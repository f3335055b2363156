package dev.fieldfix.io;

import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import java.io.OutputStream;

/** Writes a levels table without allocating. Rows wait in a buffer until {@link #flush}. */
public final class LevelWriter {
  private final RowWriter rows;
  private final boolean withBounds;

  /** With bounds, rows gain {@code bound,floor}. */
  public LevelWriter(OutputStream out, Names names, boolean withBounds) {
    rows =
        new RowWriter(out, names, "time,node,channel,level" + (withBounds ? ",bound,floor" : ""));
    this.withBounds = withBounds;
  }

  public void write(Level level) {
    rows.cell().seconds(level.timeNanos);
    rows.id(level.node);
    rows.id(level.channel);
    rows.cell().fixed(level.decibels, 3);
    if (withBounds) {
      rows.cell()
          .put(
              level.bound == Level.Bound.CLIPPED
                  ? "clipped"
                  : level.bound == Level.Bound.AT_FLOOR ? "floor" : "");
      rows.cell().fixed(level.floorDecibels, 3);
    }
    rows.endRow();
  }

  public void flush() {
    rows.flush();
  }
}

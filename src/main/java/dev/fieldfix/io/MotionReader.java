package dev.fieldfix.io;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;

/** Streams measured velocities or accelerations. Rows with a missing value are skipped. */
public final class MotionReader implements AutoCloseable {
  private final Table table;
  private final boolean acceleration;
  private final Column time;
  private final Column node;
  private final Column x;
  private final Column y;
  private final Column z;

  private MotionReader(Table table, boolean preferAcceleration) {
    this.table = table;
    table.expectEvenDecimals();
    Header header = table.header();
    acceleration = has(header, true) && (preferAcceleration || !has(header, false));
    time = header.find(Field.TIME);
    node = header.find(Field.NODE);
    x = header.find(axis("x", acceleration));
    y = header.find(axis("y", acceleration));
    z = header.find(axis("z", acceleration));
  }

  /** Opens a table; the preference decides for one that holds both kinds. */
  public static MotionReader open(
      InputFile file, Names names, boolean preferAcceleration, Log log) {
    return new MotionReader(
        new Table(
            file,
            names,
            log,
            "time,node,vx,vy[,vz] or time,node,ax,ay[,az]",
            h -> h.has(Field.TIME) && (has(h, true) || has(h, false))),
        preferAcceleration);
  }

  public boolean holdsAccelerations() {
    return acceleration;
  }

  /** Reads the next input, and returns false at the end. */
  public boolean next(MotionInput into) {
    while (table.next(() -> read(into))) {
      if (Double.isFinite(into.x + into.y)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    table.close();
  }

  private void read(MotionInput into) {
    table.require(x);
    table.require(y);
    into.timeNanos = table.time(time);
    into.node = table.key(node, "tag");
    into.acceleration = acceleration;
    into.x = table.number(x);
    into.y = table.number(y);
    into.z = table.number(z);
  }

  private static boolean has(Header header, boolean acceleration) {
    return header.has(axis("x", acceleration)) && header.has(axis("y", acceleration));
  }

  private static Field axis(String axis, boolean acceleration) {
    return acceleration
        ? Field.of(Quantity.ACCELERATION, "a_ acc_ accel_ acceleration_".replace("_", axis))
        : Field.of(Quantity.SPEED, "v_ vel_ velocity_".replace("_", axis));
  }
}

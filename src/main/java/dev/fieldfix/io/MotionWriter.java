package dev.fieldfix.io;

import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import java.io.OutputStream;

/** Writes a motion input table. Rows wait in a buffer until {@link #flush}. */
public final class MotionWriter {
  private static final int DECIMALS = 6;

  private final RowWriter rows;
  private final boolean velocities;
  private final boolean accelerations;

  /** With both kinds, each row leaves the other kind's cells empty. */
  public MotionWriter(OutputStream out, Names names, boolean velocities, boolean accelerations) {
    String columns = (velocities ? ",vx,vy,vz" : "") + (accelerations ? ",ax,ay,az" : "");
    rows = new RowWriter(out, names, "time,node" + columns);
    this.velocities = velocities;
    this.accelerations = accelerations;
  }

  public void write(MotionInput motion) {
    rows.cell().seconds(motion.timeNanos);
    rows.id(motion.node);
    if (velocities) {
      writeVector(motion, !motion.acceleration);
    }
    if (accelerations) {
      writeVector(motion, motion.acceleration);
    }
    rows.endRow();
  }

  public void flush() {
    rows.flush();
  }

  private void writeVector(MotionInput motion, boolean applies) {
    rows.cell().fixed(applies ? motion.x : Double.NaN, DECIMALS);
    rows.cell().fixed(applies ? motion.y : Double.NaN, DECIMALS);
    rows.cell().fixed(applies ? motion.z : Double.NaN, DECIMALS);
  }
}

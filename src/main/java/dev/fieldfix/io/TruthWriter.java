package dev.fieldfix.io;

import dev.fieldfix.model.Names;
import java.io.OutputStream;

/** Writes a truth table. Rows wait in a buffer until {@link #flush}. */
public final class TruthWriter {
  private final RowWriter rows;
  private final boolean withHeights;

  public TruthWriter(OutputStream out, Names names, boolean withHeights) {
    rows = new RowWriter(out, names, withHeights ? "time,node,x,y,z" : "time,node,x,y");
    this.withHeights = withHeights;
  }

  public void write(long timeNanos, int node, double x, double y, double z) {
    rows.cell().seconds(timeNanos);
    rows.id(node);
    rows.cell().fixed(x, 4);
    rows.cell().fixed(y, 4);
    if (withHeights) {
      rows.cell().fixed(z, 4);
    }
    rows.endRow();
  }

  public void flush() {
    rows.flush();
  }
}

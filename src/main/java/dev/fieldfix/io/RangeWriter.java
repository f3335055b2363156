package dev.fieldfix.io;

import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import java.io.OutputStream;

/** Writes a range log without allocating. Rows wait in a buffer until {@link #flush}. */
public final class RangeWriter {
  private final RowWriter rows;
  private final boolean withSigma;
  private final boolean withPowers;

  public RangeWriter(OutputStream out, Names names, boolean withSigma, boolean withPowers) {
    String optional = (withSigma ? ",sigma" : "") + (withPowers ? ",rx_power,fp_power" : "");
    rows = new RowWriter(out, names, "time,from,to,range" + optional);
    this.withSigma = withSigma;
    this.withPowers = withPowers;
  }

  public void write(Range range) {
    rows.cell().seconds(range.timeNanos);
    rows.id(range.from);
    rows.id(range.to);
    rows.cell().fixed(range.metres, 3);
    if (withSigma) {
      rows.cell().fixed(range.sigmaMetres, 3);
    }
    if (withPowers) {
      rows.cell().fixed(range.rxPowerDbm, 2);
      rows.cell().fixed(range.firstPathPowerDbm, 2);
    }
    rows.endRow();
  }

  public void flush() {
    rows.flush();
  }
}

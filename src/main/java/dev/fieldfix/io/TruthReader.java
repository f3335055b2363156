package dev.fieldfix.io;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Truth;
import org.jspecify.annotations.Nullable;

/** Reads a truth table. Rows with no position, as motion capture leaves them, are skipped. */
public final class TruthReader {
  private TruthReader() {}

  /** With no node column all rows are {@code defaultNode}'s, and with no time column at 0. */
  public static Truth read(
      InputFile file, Names names, @Nullable GeoOrigin origin, String defaultNode, Log log) {
    try (Table table = new Table(file, names, log, "time,node,x,y[,z]", Positions::areIn)) {
      Column time = table.header().find(Field.TIME);
      Column node = table.header().find(Field.NODE);
      if (!time.isPresent() && !node.isPresent()) {
        throw table.header().refuse("there is no time or node column; use time,node,x,y[,z]");
      }
      Positions positions = new Positions(table, origin);
      if (positions.areGeographic() && origin == null) {
        throw table
            .header()
            .refuse("the truth is in degrees and the anchors are not; give --origin");
      }
      Truth truth = new Truth();
      Runnable add =
          () -> {
            if (!positions.isMissing()) {
              double[] at = positions.read();
              long timeNanos = time.isPresent() ? table.time(time) : 0;
              truth.add(timeNanos, table.key(node, defaultNode), at[0], at[1], at[2]);
            }
          };
      for (int rows = 1; table.next(add); rows++) {
        if (rows > Limits.TRUTH_ROWS) {
          throw table.refuse(
              "more than the limit of " + Limits.TRUTH_ROWS + " rows; thin the truth");
        }
      }
      if (truth.nodes().isEmpty()) {
        throw file.refuse("no positions under the header; add some, or leave out --truth");
      }
      return truth;
    }
  }
}

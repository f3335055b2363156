package dev.fieldfix.io;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** An anchors table: the site, and where it is on Earth if that is known. */
public record Anchors(Site site, @Nullable GeoOrigin origin) {
  /**
   * Reads a table. Latitudes and longitudes become metres from {@code origin} or, with none, from
   * the first anchor at altitude 0. The site has room for {@link Site#MAX_ANCHORS}.
   */
  public static Anchors read(InputFile file, Names names, @Nullable GeoOrigin origin, Log log) {
    return AnchorReader.read(file, names, origin, log);
  }

  /** Writes a site as {@code id,x,y[,z]}, and flushes. */
  public static void write(OutputStream out, Names names, Site site) {
    RowWriter rows = new RowWriter(out, names, site.hasHeights() ? "id,x,y,z" : "id,x,y");
    for (int i = 0; i < site.size(); i++) {
      rows.id(site.key(i));
      rows.cell().fixed(site.x(i), 4);
      rows.cell().fixed(site.y(i), 4);
      if (site.hasHeights()) {
        rows.cell().fixed(site.z(i), 4);
      }
      rows.endRow();
    }
    rows.flush();
  }
}

package dev.fieldfix.io;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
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

  /** Warns of a space or an origin that belongs to another frame than the anchors do. */
  public void checkFrame(Space space, Log log) {
    FrameCheck.run(this, space, log);
  }

  /** Writes a site as {@code id,x,y[,z]}, and flushes. */
  public static void write(OutputStream out, Names names, Site site) {
    write(out, names, site, null);
  }

  /** Writes a site, as {@code id,lat,lon[,alt]} if an origin is given, and flushes. */
  public static void write(OutputStream out, Names names, Site site, @Nullable GeoOrigin origin) {
    String flat = origin == null ? "id,x,y" : "id,lat,lon";
    String height = origin == null ? ",z" : ",alt";
    RowWriter rows = new RowWriter(out, names, site.hasHeights() ? flat + height : flat);
    GeoPoint point = new GeoPoint();
    for (int i = 0; i < site.size(); i++) {
      rows.id(site.key(i));
      if (origin == null) {
        rows.cell().fixed(site.x(i), 4);
        rows.cell().fixed(site.y(i), 4);
      } else {
        origin.toGeographic(site.x(i), site.y(i), site.z(i), point);
        rows.cell().fixed(point.latitudeDegrees, FixWriter.DEGREE_DECIMALS);
        rows.cell().fixed(point.longitudeDegrees, FixWriter.DEGREE_DECIMALS);
      }
      if (site.hasHeights()) {
        rows.cell().fixed(origin == null ? site.z(i) : point.altitudeMetres, 4);
      }
      rows.endRow();
    }
    rows.flush();
  }
}

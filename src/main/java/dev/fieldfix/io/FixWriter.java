package dev.fieldfix.io;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Status;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the fixes table without allocating. Rows wait in a buffer until {@link #flush}. */
public final class FixWriter implements Outputs {
  private static final String COLUMNS =
      "time,node,x,y,z,vx,vy,vz,cov_xx,cov_xy,cov_yy,cov_zz,status";
  private static final String[] LABELS =
      Arrays.stream(Status.values()).map(Status::label).toArray(String[]::new);
  private static final int DECIMALS = 4;
  static final int DEGREE_DECIMALS = 9;
  private static final int COVARIANCE_DIGITS = 6;
  private static final double LEAST_SLACK = 1e-12;

  private final RowWriter rows;
  private final @Nullable GeoOrigin origin;
  private final boolean withDetected;
  private final GeoPoint point = new GeoPoint();

  /** With an origin, rows gain {@code lat,lon}, after any {@code detected}. */
  public FixWriter(
      OutputStream out, Names names, @Nullable GeoOrigin origin, boolean withDetected) {
    String header =
        COLUMNS + (withDetected ? ",detected" : "") + (origin == null ? "" : ",lat,lon");
    rows = new RowWriter(out, names, header);
    this.origin = origin;
    this.withDetected = withDetected;
  }

  @Override
  public void onFix(Fix fix) {
    rows.cell().seconds(fix.timeNanos);
    rows.id(fix.node);
    rows.cell().fixed(fix.x, DECIMALS);
    rows.cell().fixed(fix.y, DECIMALS);
    rows.cell().fixed(fix.z, DECIMALS);
    rows.cell().fixed(fix.vx, DECIMALS);
    rows.cell().fixed(fix.vy, DECIMALS);
    rows.cell().fixed(fix.vz, DECIMALS);
    writeCovariance(fix);
    rows.cell().put(LABELS[fix.status.ordinal()]);
    if (withDetected) {
      rows.cell().put(fix.detected ? "true" : "false");
    }
    if (origin != null) {
      origin.toGeographic(fix.x, fix.y, fix.z, point);
      rows.cell().fixed(point.latitudeDegrees, DEGREE_DECIMALS);
      rows.cell().fixed(point.longitudeDegrees, DEGREE_DECIMALS);
    }
    rows.endRow();
  }

  public void flush() {
    rows.flush();
  }

  /** A long thin ellipse gets more digits, since rounding would lose its short axis. */
  private void writeCovariance(Fix fix) {
    double product = fix.covXx * fix.covYy;
    double covXy = fix.covXy;
    double slack = 1 - covXy * covXy / product;
    int digits = COVARIANCE_DIGITS;
    if (product > 0 && slack < 0.01) {
      if (slack < LEAST_SLACK) {
        covXy = Math.copySign(Math.sqrt(product * (1 - LEAST_SLACK)), covXy);
      }
      digits = Math.min(16, 5 - (int) Math.log10(Math.max(slack, LEAST_SLACK)));
    }
    rows.cell().significant(fix.covXx, digits);
    rows.cell().significant(covXy, digits);
    rows.cell().significant(fix.covYy, digits);
    rows.cell().significant(fix.covZz, COVARIANCE_DIGITS);
  }
}

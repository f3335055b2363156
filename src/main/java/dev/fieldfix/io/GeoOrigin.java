package dev.fieldfix.io;

import dev.fieldfix.model.BadInputException;
import net.sf.geographiclib.Constants;

/**
 * Ties the site's frame to the Earth: x is east, y north and z up from a point on WGS 84, unless a
 * heading turns the frame about z.
 */
public final class GeoOrigin {
  private static final double A = Constants.WGS84_a;
  private static final double F = Constants.WGS84_f;
  private static final double B = A * (1 - F);
  private static final double E2 = F * (2 - F);

  private final double latitudeDegrees;
  private final double longitudeDegrees;
  private final double altitudeMetres;
  private final double headingDegrees;
  private final double sinHeading;
  private final double cosHeading;
  private final double sinLatitude;
  private final double cosLatitude;

  // Earth-centred coordinates, turned about the pole so that the origin's meridian is the first.
  private final double fromAxis;
  private final double fromEquator;

  public GeoOrigin(double latitudeDegrees, double longitudeDegrees, double altitudeMetres) {
    this(latitudeDegrees, longitudeDegrees, altitudeMetres, 0);
  }

  private GeoOrigin(
      double latitudeDegrees,
      double longitudeDegrees,
      double altitudeMetres,
      double headingDegrees) {
    if (!isOnEarth(latitudeDegrees, longitudeDegrees) || !Double.isFinite(altitudeMetres)) {
      throw new BadInputException(
          "an origin needs a latitude within 90 degrees and then a longitude within 180");
    }
    this.latitudeDegrees = latitudeDegrees;
    this.longitudeDegrees = longitudeDegrees;
    this.altitudeMetres = altitudeMetres;
    this.headingDegrees = headingDegrees;
    sinHeading = Math.sin(Math.toRadians(headingDegrees));
    cosHeading = Math.cos(Math.toRadians(headingDegrees));
    sinLatitude = Math.sin(Math.toRadians(latitudeDegrees));
    cosLatitude = Math.cos(Math.toRadians(latitudeDegrees));
    fromAxis = (normalRadius(sinLatitude) + altitudeMetres) * cosLatitude;
    fromEquator = (normalRadius(sinLatitude) * (1 - E2) + altitudeMetres) * sinLatitude;
  }

  public double latitudeDegrees() {
    return latitudeDegrees;
  }

  public double longitudeDegrees() {
    return longitudeDegrees;
  }

  public double altitudeMetres() {
    return altitudeMetres;
  }

  /** Returns the bearing of the site's y axis, clockwise from true north. */
  public double headingDegrees() {
    return headingDegrees;
  }

  public GeoOrigin withHeading(double degrees) {
    if (!(Math.abs(degrees) <= 360)) {
      throw new BadInputException("a heading must lie within 360 degrees");
    }
    return new GeoOrigin(latitudeDegrees, longitudeDegrees, altitudeMetres, degrees);
  }

  /** Converts by Bowring's formula, without allocating. A NaN z counts as 0. */
  public void toGeographic(double x, double y, double z, GeoPoint into) {
    double east = x * cosHeading + y * sinHeading;
    double north = y * cosHeading - x * sinHeading;
    double up = Double.isNaN(z) ? 0 : z;
    double outward = fromAxis + up * cosLatitude - north * sinLatitude;
    double polar = fromEquator + up * sinLatitude + north * cosLatitude;
    double p = Math.sqrt(outward * outward + east * east);
    double norm = Math.sqrt(polar * A * polar * A + p * B * p * B);
    double sinU = polar * A / norm;
    double cosU = p * B / norm;
    double rise = polar + E2 / (1 - E2) * B * sinU * sinU * sinU;
    double run = p - E2 * A * cosU * cosU * cosU;
    double slope = Math.sqrt(rise * rise + run * run);
    double longitude = longitudeDegrees + Math.toDegrees(Math.atan2(east, outward));
    into.latitudeDegrees = Math.toDegrees(Math.atan2(rise, run));
    into.longitudeDegrees = longitude - 360 * Math.rint(longitude / 360);
    into.altitudeMetres = (p * run + polar * rise) / slope - A * A / normalRadius(rise / slope);
  }

  /** Returns a place's x, y and z in the site's frame. */
  public double[] toLocal(double latitude, double longitude, double altitude) {
    double sin = Math.sin(Math.toRadians(latitude));
    double p = (normalRadius(sin) + altitude) * Math.cos(Math.toRadians(latitude));
    double turn = Math.toRadians(longitude - longitudeDegrees);
    double outward = p * Math.cos(turn) - fromAxis;
    double polar = (normalRadius(sin) * (1 - E2) + altitude) * sin - fromEquator;
    double east = p * Math.sin(turn);
    double north = polar * cosLatitude - outward * sinLatitude;
    return new double[] {
      east * cosHeading - north * sinHeading,
      north * cosHeading + east * sinHeading,
      polar * sinLatitude + outward * cosLatitude
    };
  }

  static boolean isOnEarth(double latitude, double longitude) {
    return Math.abs(latitude) <= 90 && longitude >= -180 && longitude <= 360;
  }

  private static double normalRadius(double sinLatitude) {
    return A / Math.sqrt(1 - E2 * sinLatitude * sinLatitude);
  }
}

package dev.fieldfix.io;

/** A place on WGS 84, as a holder to reuse. */
public final class GeoPoint {
  public double latitudeDegrees;
  public double longitudeDegrees;

  /** Measured from the same surface as the origin's altitude. */
  public double altitudeMetres;
}

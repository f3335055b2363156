package dev.fieldfix.model;

/**
 * The anchors: nodes and sensors whose positions are known. Each keeps the index it was added at.
 *
 * <p>Not thread-safe. On a node only the loop's thread changes it.
 */
public final class Site {
  /** The most anchors that a site may have. */
  public static final int MAX_ANCHORS = 1000;

  private final KeyIndex index;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final boolean hasHeights;
  private int revision;

  /** Makes an empty site. Without heights, every anchor's z is 0. */
  public Site(int capacity, boolean hasHeights) {
    index = new KeyIndex(capacity);
    x = new double[capacity];
    y = new double[capacity];
    z = new double[capacity];
    this.hasHeights = hasHeights;
  }

  /** Adds or moves an anchor. Returns false if the site is full or the position is not finite. */
  public boolean put(int key, double xMetres, double yMetres, double zMetres) {
    double height = hasHeights ? zMetres : 0;
    if (!Double.isFinite(xMetres + yMetres + height)) {
      return false;
    }
    int i = index.find(key);
    if (i >= 0 && x[i] == xMetres && y[i] == yMetres && z[i] == height) {
      return true;
    }
    i = i >= 0 ? i : index.add(key);
    if (i < 0) {
      return false;
    }
    x[i] = xMetres;
    y[i] = yMetres;
    z[i] = height;
    revision++;
    return true;
  }

  /** Returns the index of the anchor with this key, or -1. */
  public int indexOf(int key) {
    return index.find(key);
  }

  public int key(int anchor) {
    return index.key(anchor);
  }

  public double x(int anchor) {
    return x[anchor];
  }

  public double y(int anchor) {
    return y[anchor];
  }

  public double z(int anchor) {
    return z[anchor];
  }

  public int size() {
    return index.size();
  }

  public int capacity() {
    return x.length;
  }

  public boolean hasHeights() {
    return hasHeights;
  }

  /** Returns a number that changes whenever an anchor is added or moved. */
  public int revision() {
    return revision;
  }
}

package dev.fieldfix.model;

/**
 * What a node tells its neighbours about where it is. {@link BeliefFormat} packs it for the air.
 *
 * <p>Every z is 0 where heights play no part.
 */
public final class Belief {
  /** The most modes, or rings, in one belief. */
  public static final int MAX_PLACES = 4;

  /** How many routes to anchors a belief carries. */
  public static final int ROUTES = 3;

  /** The count of hops that stands for no route. */
  public static final int UNREACHABLE = 31;

  /** The width of {@link #stamp}. */
  public static final int STAMP_BITS = 11;

  /** The unit of {@link #stamp}. */
  public static final long STAMP_NANOS = 2_000_000;

  /** The form that a belief takes. The ordinal is sent. */
  public enum Kind {
    /** A position that the node was told. */
    ANCHOR,
    /** A Gaussian that others may build on. */
    SETTLED,
    /** A Gaussian that may still be in the wrong place altogether. */
    TENTATIVE,
    /** The node is at one of {@link #places}. */
    MODES,
    /** Rings about {@link #places}, in addition to the last Gaussian or modes. */
    RINGS,
    /** Rings about {@link #places}, if any, and nothing better. */
    RINGS_ONLY;

    /** Returns whether the position, velocity, spreads and routes apply, and not the places. */
    public boolean isGaussian() {
      return this == ANCHOR || this == SETTLED || this == TENTATIVE;
    }
  }

  /** A covariance in m², without the correlations of height. */
  public static final class Spread {
    public double xx;
    public double xy;
    public double yy;
    public double zz;

    public void set(double xx, double xy, double yy, double zz) {
      this.xx = xx;
      this.xy = xy;
      this.yy = yy;
      this.zz = zz;
    }
  }

  /** A mode, or the centre of a ring: a located node that is some hops away. */
  public static final class Place {
    public double x;
    public double y;
    public double z;

    /** A mode's standard deviation, or the length of the path to a ring's centre. */
    public double metres;

    /** The {@linkplain Belief#tagOf tag} of the node at a ring's centre. */
    public int tag;

    /** The links in the path, at most 15. */
    public int hops;

    public void setTo(Place other) {
      x = other.x;
      y = other.y;
      z = other.z;
      metres = other.metres;
      tag = other.tag;
      hops = other.hops;
    }
  }

  /** The time that it describes. */
  public long timeNanos;

  /** The {@linkplain Names key} of the node. */
  public int node;

  /** The same time on the sender's clock, wrapped. It shows delays that the radio cannot see. */
  public int stamp;

  public Kind kind = Kind.RINGS_ONLY;
  public double x;
  public double y;
  public double z;
  public double vx;
  public double vy;
  public double vz;

  /** The part of the covariance that comes from the node's own ranges. */
  public final Spread own = new Spread();

  /** The part that it inherits from its neighbours, and so has in common with them. */
  public final Spread shared = new Spread();

  /** The length by which the node finds every range too long. */
  public double offsetMetres;

  /** The standard deviation that it finds in a link of no length. */
  public double noiseMetres;

  /** The standard deviation that each metre of a link adds, in quadrature. */
  public double noisePerMetre;

  /** The tags of the anchors that are fewest hops away, nearest first. */
  public final int[] routeTags = new int[ROUTES];

  public final int[] routeHops = {UNREACHABLE, UNREACHABLE, UNREACHABLE};

  public final Place[] places = {new Place(), new Place(), new Place(), new Place()};
  public int placeCount;

  /** Returns the ten bits by which beliefs refer to a node. */
  public static int tagOf(int key) {
    return (key * 0x9E3779B1) >>> 22;
  }

  public Belief setTo(Belief other) {
    timeNanos = other.timeNanos;
    node = other.node;
    stamp = other.stamp;
    kind = other.kind;
    x = other.x;
    y = other.y;
    z = other.z;
    vx = other.vx;
    vy = other.vy;
    vz = other.vz;
    own.set(other.own.xx, other.own.xy, other.own.yy, other.own.zz);
    shared.set(other.shared.xx, other.shared.xy, other.shared.yy, other.shared.zz);
    offsetMetres = other.offsetMetres;
    noiseMetres = other.noiseMetres;
    noisePerMetre = other.noisePerMetre;
    System.arraycopy(other.routeTags, 0, routeTags, 0, ROUTES);
    System.arraycopy(other.routeHops, 0, routeHops, 0, ROUTES);
    placeCount = other.placeCount;
    for (int i = 0; i < placeCount; i++) {
      places[i].setTo(other.places[i]);
    }
    return this;
  }
}

package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;

/**
 * The nearest located nodes and the lengths of the paths to them, passed on from hop to hop. They
 * are the belief of a node that has no modes yet, and they tell whether it could have just one.
 */
final class Landmarks {
  static final int CAPACITY = 8;

  private static final int MOST_HOPS = 15;

  /** Landmarks nearer than this to one line, or in 3D to one plane, leave a mirror image. */
  private static final double LEAST_DEPTH_METRES = 0.1;

  private static final double LEAST_DEPTH_SHARE = 0.02;

  private final Bounds bounds;
  private final Belief.Place[] nearest = new Belief.Place[CAPACITY];
  private final Belief.Place offered = new Belief.Place();
  private final Vector centre = new Vector();
  private final Vector scratch = new Vector();
  private final Symmetric scatter = new Symmetric();
  private final PrincipalAxes axes = new PrincipalAxes();
  private int count;

  Landmarks(Bounds bounds) {
    this.bounds = bounds;
    for (int i = 0; i < CAPACITY; i++) {
      nearest[i] = new Belief.Place();
    }
  }

  int count() {
    return count;
  }

  Belief.Place get(int index) {
    return nearest[index];
  }

  /** Returns the mean length of the paths, which falls as located nodes come nearer. */
  double meanMetres() {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += nearest[i].metres;
    }
    return sum / count;
  }

  void gather(Neighbourhood neighbours, RangeErrors errors, int selfTag) {
    count = 0;
    for (int i = 0; i < neighbours.size(); i++) {
      Neighbour n = neighbours.get(i);
      double metres = Math.max(0.05, errors.metres(n));
      if (n.isLandmark()) {
        offered.x = n.position.x;
        offered.y = n.position.y;
        offered.z = n.position.z;
        offered.tag = Belief.tagOf(n.key);
        offered.metres = metres;
        offered.hops = 1;
        offer();
      }
      for (int k = 0; n.linked && !n.isLandmark() && k < n.rings.placeCount; k++) {
        offered.setTo(n.rings.places[k]);
        offered.metres += metres;
        if (++offered.hops <= MOST_HOPS && offered.tag != selfTag) {
          offer();
        }
      }
    }
  }

  /** Writes the nearest, and then those that are near yet far from the ones already chosen. */
  void copyTo(Belief belief) {
    belief.placeCount = 0;
    while (belief.placeCount < Math.min(count, Belief.MAX_PLACES)) {
      int best = 0;
      double bestWorth = -1;
      for (int i = 0; i < count; i++) {
        double apart = 1e6;
        for (int k = 0; k < belief.placeCount; k++) {
          apart = Math.min(apart, at(nearest[i], centre).distanceTo(at(belief.places[k], scratch)));
        }
        double worth = apart / (nearest[i].metres * nearest[i].metres);
        if (worth > bestWorth) {
          bestWorth = worth;
          best = i;
        }
      }
      belief.places[belief.placeCount++].setTo(nearest[best]);
    }
  }

  /** Returns whether the landmarks, or the walls of the space, rule out a point's mirror image. */
  boolean excludeMirrorOf(Vector point) {
    int dimensions = bounds.dimensions;
    if (count < dimensions) {
      return false;
    }
    centre.set(0, 0, 0);
    for (int i = 0; i < count; i++) {
      centre.add(1.0 / count, at(nearest[i], scratch));
    }
    scatter.clear();
    for (int i = 0; i < count; i++) {
      at(nearest[i], scratch).add(-1, centre);
      scratch.z = dimensions == 3 ? scratch.z : 0;
      scatter.addOuter(1.0 / count, scratch);
    }
    axes.find(scatter, dimensions);
    double extent = Math.sqrt(scatter.xx + scatter.yy + scatter.zz);
    double least = LEAST_DEPTH_METRES + LEAST_DEPTH_SHARE * extent;
    int flat = 0;
    Vector normal = axes.axis(0);
    for (int i = 0; i < dimensions; i++) {
      if (scatter.along(axes.axis(i)) < least * least) {
        flat++;
        normal = axes.axis(i);
      }
    }
    if (flat != 1) {
      return flat == 0;
    }
    double height = scratch.setDifference(point, centre).dot(normal);
    return bounds.confine(scratch.set(point).add(-2 * height, normal)) > least;
  }

  private static Vector at(Belief.Place place, Vector into) {
    return into.set(place.x, place.y, place.z);
  }

  /** Keeps the shortest path to each landmark, and a direct link before any path. */
  private void offer() {
    int slot = count;
    for (int i = 0; i < count; i++) {
      if (nearest[i].tag == offered.tag && (offered.hops > 1 || nearest[i].hops > 1)) {
        if (offered.hops == 1 || (nearest[i].hops > 1 && offered.metres < nearest[i].metres)) {
          nearest[i].setTo(offered);
        }
        return;
      }
      if (count == CAPACITY
          && nearest[i].metres > (slot == count ? offered : nearest[slot]).metres) {
        slot = i;
      }
    }
    if (slot < CAPACITY) {
      nearest[slot].setTo(offered);
      count = Math.max(count, slot + 1);
    }
  }
}

package dev.fieldfix.bounds;

import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.util.List;
import java.util.stream.IntStream;

/** A position or an offset, in metres. Where heights play no part, z is 0. */
public record Spot(double x, double y, double z) {
  /** Returns the site's anchors, in order. */
  public static List<Spot> anchors(Site site, Space space) {
    return IntStream.range(0, site.size())
        .mapToObj(i -> new Spot(site.x(i), site.y(i), space.hasHeight() ? site.z(i) : 0))
        .toList();
  }

  public Spot minus(Spot other) {
    return new Spot(x - other.x, y - other.y, z - other.z);
  }

  public double dot(Spot other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double distance(Spot other) {
    Spot offset = minus(other);
    return Math.sqrt(offset.dot(offset));
  }
}

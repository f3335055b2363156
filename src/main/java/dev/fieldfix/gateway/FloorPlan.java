package dev.fieldfix.gateway;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A picture under the map, and the site's coordinates of its edges. */
record FloorPlan(
    Path file, String mediaType, double left, double bottom, double right, double top) {
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "png", "image/png",
          "jpg", "image/jpeg",
          "jpeg", "image/jpeg",
          "webp", "image/webp",
          "svg", "image/svg+xml");

  static Optional<String> mediaTypeOf(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Optional.ofNullable(MEDIA_TYPES.get(name.substring(name.lastIndexOf('.') + 1)));
  }

  double[] area() {
    return new double[] {left, bottom, right, top};
  }
}

package dev.fieldfix.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where positions may lie, and where that is on Earth. {@code io.Geometry} reads the text. */
final class SpaceOptions {
  @Option(
      names = "--height",
      paramLabel = "H|LOW:HIGH",
      description = "A known height, or its limits, in metres.")
  @Nullable String height;

  @Option(
      names = "--area",
      paramLabel = "XMIN,YMIN,XMAX,YMAX",
      description = "The rectangle that holds every position.")
  @Nullable String area;

  @Option(
      names = "--origin",
      paramLabel = "LAT,LON,ALT",
      description =
          "Where x = y = z = 0 is on Earth, with x east and y north. Adds lat,lon."
              + " A fourth number is the bearing of the y axis.")
  @Nullable String origin;
}

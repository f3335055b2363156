package dev.fieldfix.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** What a column measures, and the units that its header may give. */
enum Quantity {
  TEXT("no unit", ""),
  LENGTH(
      "m, cm, mm, km, ft or in",
      "1 m meter meters metre metres|0.01 cm centimeters centimetres"
          + "|0.001 mm millimeters millimetres|1000 km|0.3048 ft feet|0.0254 in inch inches"),
  TIME(
      "s, ms, us or ns",
      "1 s sec secs second seconds|1e-3 ms msec millis milliseconds"
          + "|1e-6 us usec micros microseconds|1e-9 ns nsec nanos nanoseconds|60 min minutes"
          + "|NaN utc iso iso8601 unix epoch"),
  ANGLE("deg", "1 deg degree degrees dd wgs84"),
  DECIBELS("dB or dBm", "1 db dbm dbfs dba dbspl"),
  SPEED("m/s, cm/s, mm/s or km/h", "1 ms mps|0.01 cms|0.001 mms|0.2777777777777778 kmh kph"),
  ACCELERATION("m/s2 or g", "1 ms2 mps2 mss|9.80665 g");

  private final String accepted;
  private final String spellings;

  Quantity(String accepted, String spellings) {
    this.accepted = accepted;
    this.spellings = spellings;
  }

  static boolean isUnit(String text) {
    return Arrays.stream(values())
        .anyMatch(
            each -> each.units().containsKey(text.toLowerCase(Locale.ROOT).replaceAll("\\W", "")));
  }

  String accepted() {
    return accepted;
  }

  /** Returns each unit's size in the base unit; NaN for a word that gives no size. */
  Map<String, Double> units() {
    Map<String, Double> units = new HashMap<>();
    for (String group : spellings.split("\\|", -1)) {
      String[] words = group.split(" ", -1);
      for (int i = 1; i < words.length; i++) {
        units.put(words[i], Double.valueOf(words[0]));
      }
    }
    return units;
  }
}

package dev.fieldfix.io;

import java.util.List;

/** A column that a table may have, with its names in order of preference. */
record Field(Quantity quantity, List<String> names) {
  static final Field TIME =
      of(
          Quantity.TIME,
          "time timestamp t headerstamp stamp ts datetime unixtime epoch elapsed"
              + " elapsedtime timeunix unix date");
  static final Field NODE =
      of(Quantity.TEXT, "node nodeid tag tagid sensor sensorid id name device");
  static final Field X = of(Quantity.LENGTH, "x posx xpos positionx px xcoord easting east");
  static final Field Y = of(Quantity.LENGTH, "y posy ypos positiony py ycoord northing north");
  static final Field Z =
      of(
          Quantity.LENGTH,
          "z posz zpos positionz pz zcoord height alt altitude elevation elev up h");
  static final Field LATITUDE = of(Quantity.ANGLE, "lat latitude");
  static final Field LONGITUDE = of(Quantity.ANGLE, "lon longitude lng long");

  /** Takes names in lower case, without punctuation, between spaces. */
  static Field of(Quantity quantity, String names) {
    return new Field(quantity, List.of(names.split(" ", -1)));
  }
}

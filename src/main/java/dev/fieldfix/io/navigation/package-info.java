/** A node's position as NMEA sentences or MAVLink frames, written without allocating. */
@NullMarked
package dev.fieldfix.io.navigation;

import org.jspecify.annotations.NullMarked;

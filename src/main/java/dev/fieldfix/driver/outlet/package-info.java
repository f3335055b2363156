/** The serial and UDP lines on which a node's position leaves for gpsd or an autopilot. */
@NullMarked
package dev.fieldfix.driver.outlet;

import org.jspecify.annotations.NullMarked;

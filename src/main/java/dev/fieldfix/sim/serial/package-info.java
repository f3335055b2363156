/** Emulated serial UWB modules. Each is the far end of a serial line, and ranges in a scene. */
@NullMarked
package dev.fieldfix.sim.serial;

import org.jspecify.annotations.NullMarked;

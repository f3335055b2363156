/** How a node moves between measurements, one axis at a time and for any time step. */
@NullMarked
package dev.fieldfix.estimate.motion;

import org.jspecify.annotations.NullMarked;

/**
 * DW1000 chips at the level of their registers, and the air between them. Nothing here is
 * thread-safe, and nothing allocates once made.
 */
@NullMarked
package dev.fieldfix.sim.dw1000;

import org.jspecify.annotations.NullMarked;

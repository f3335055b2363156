/** Weighted particles of position and velocity, laid out so that the JIT vectorises their loops. */
@NullMarked
package dev.fieldfix.estimate.particle;

import org.jspecify.annotations.NullMarked;

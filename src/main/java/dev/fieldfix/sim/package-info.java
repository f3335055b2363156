/**
 * A simulated world, and emulated chips behind the interfaces of {@code hal}.
 *
 * <p>An emulator is written from the chip's documents. It shares no constant with the driver, and
 * rejects what the chip would reject.
 */
@NullMarked
package dev.fieldfix.sim;

import org.jspecify.annotations.NullMarked;

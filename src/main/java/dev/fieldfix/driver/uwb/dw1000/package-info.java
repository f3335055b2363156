/**
 * The DW1000 over SPI, and the ranging protocol that fieldfix nodes speak through it. {@code
 * Dw1000} is the way in.
 */
@NullMarked
package dev.fieldfix.driver.uwb.dw1000;

import org.jspecify.annotations.NullMarked;

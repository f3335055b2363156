/**
 * UWB modules that range by themselves and report over a serial port.
 *
 * <p>A parser turns bytes, in any chunking, into rounds of ranges. A dialogue sends what makes a
 * module talk. {@code SerialUwb} joins the two on a live port, and {@code Capture} runs a parser
 * over a file.
 */
@NullMarked
package dev.fieldfix.driver.uwb.serial;

import org.jspecify.annotations.NullMarked;

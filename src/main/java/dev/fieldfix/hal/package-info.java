/**
 * SPI, pins, serial ports, sockets and audio: small interfaces, and their Linux forms.
 *
 * <p>Once open, nothing here allocates or blocks. An instance serves one thread.
 */
@NullMarked
package dev.fieldfix.hal;

import org.jspecify.annotations.NullMarked;

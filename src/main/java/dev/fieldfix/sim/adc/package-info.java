/**
 * A moving source of sound or vibration, and emulated converters and microphones that sample it.
 * Each emulator is written from its device's documents, and throws where the device would fail.
 */
@NullMarked
package dev.fieldfix.sim.adc;

import org.jspecify.annotations.NullMarked;

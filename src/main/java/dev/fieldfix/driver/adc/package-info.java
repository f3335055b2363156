/**
 * Sensors of sound and vibration, and the meter that turns their samples into levels. A driver
 * reads samples and hands them to its {@link dev.fieldfix.driver.adc.Meters}, which write a level
 * for each channel and window. Nothing here allocates in steady state.
 */
@NullMarked
package dev.fieldfix.driver.adc;

import org.jspecify.annotations.NullMarked;

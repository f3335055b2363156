/** Fits the constant errors of devices from measurements at known positions. Not for the loop. */
@NullMarked
package dev.fieldfix.estimate.calibration;

import org.jspecify.annotations.NullMarked;

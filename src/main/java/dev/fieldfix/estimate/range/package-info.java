/**
 * Tracks one node from its ranges to anchors.
 *
 * <p>From the inside out: {@code Ekf} is the algebra, {@code RangeFilter} the model of a range and
 * its errors, {@code Supervisor} starts, audits and restarts the filter, and {@code History} feeds
 * it in order of time. {@code RangeTracker} is the face of it all.
 */
@NullMarked
package dev.fieldfix.estimate.range;

import org.jspecify.annotations.NullMarked;

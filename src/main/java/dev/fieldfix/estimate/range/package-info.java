/** Tracks one node from its ranges to anchors. */
@NullMarked
package dev.fieldfix.estimate.range;

import org.jspecify.annotations.NullMarked;

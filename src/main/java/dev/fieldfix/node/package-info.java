/**
 * The real-time loop. A live node, a replay, {@code track} and the demo differ only in what they
 * plug into its ports.
 */
@NullMarked
package dev.fieldfix.node;

import org.jspecify.annotations.NullMarked;

/** Replays a range log through one real node loop and radio for each node, on a simulated air. */
@NullMarked
package dev.fieldfix.cli.distributed;

import org.jspecify.annotations.NullMarked;

/** Replays a range log through an engine, and asks it for the rows that {@code track} writes. */
@NullMarked
package dev.fieldfix.cli.replay;

import org.jspecify.annotations.NullMarked;

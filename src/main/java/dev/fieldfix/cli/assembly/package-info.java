/**
 * Puts a node together from devices, a radio and outputs, and runs it: on threads in real time, or
 * a step at a time on a clock that the caller moves. Real and emulated nodes are made alike.
 */
@NullMarked
package dev.fieldfix.cli.assembly;

import org.jspecify.annotations.NullMarked;

/** The command line: options and wiring, and no logic. */
@NullMarked
package dev.fieldfix.cli;

import org.jspecify.annotations.NullMarked;

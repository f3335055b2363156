/** Runs a source estimator over a table of levels, and reports on it. */
@NullMarked
package dev.fieldfix.cli.source;

import org.jspecify.annotations.NullMarked;

/** Cramér-Rao bounds, and the planning of layouts by them. */
@NullMarked
package dev.fieldfix.bounds;

import org.jspecify.annotations.NullMarked;

/** Repeats the papers' experiments with the product's own estimators and bounds. */
@NullMarked
package dev.fieldfix.study;

import org.jspecify.annotations.NullMarked;

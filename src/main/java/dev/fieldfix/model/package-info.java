/**
 * The nouns of a site, and the ports of a node's loop.
 *
 * <p>Measurements and fixes are mutable holders that their producer reuses: a receiver copies what
 * it keeps. Units are metres, decibels and nanoseconds, and NaN stands for "does not apply".
 */
@NullMarked
package dev.fieldfix.model;

import org.jspecify.annotations.NullMarked;

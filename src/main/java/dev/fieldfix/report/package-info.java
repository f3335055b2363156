/**
 * Scoring against truth, terminal tables, and HTML pages that need no network.
 *
 * <p>Ids and titles stay text wherever they are shown.
 */
@NullMarked
package dev.fieldfix.report;

import org.jspecify.annotations.NullMarked;

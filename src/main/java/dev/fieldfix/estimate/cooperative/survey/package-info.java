/**
 * The joint survey of a standing network: every range at once, sparse and robust, as a gateway
 * would solve it. {@code Links} reduces a log and {@code Survey} solves it. Ordinary Java: it
 * allocates.
 */
@NullMarked
package dev.fieldfix.estimate.cooperative.survey;

import org.jspecify.annotations.NullMarked;

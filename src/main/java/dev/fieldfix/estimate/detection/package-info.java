/**
 * Hansen, Rasmussen and Lundbye-Christensen's filters, to which an anchor's silence is information:
 * extended, iterated and particle. {@link dev.fieldfix.estimate.detection.FilterChoice} makes each
 * a node's locator.
 */
@NullMarked
package dev.fieldfix.estimate.detection;

import org.jspecify.annotations.NullMarked;

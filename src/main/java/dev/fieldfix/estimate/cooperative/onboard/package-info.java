/**
 * A node locating itself from its own ranges and its neighbours' beliefs, without allocating.
 *
 * <p>Time is filtered on each link, where no neighbour's error can enter. Space is then solved anew
 * in every round from the links as they stand, so no range is ever multiplied into a belief that
 * already holds it. {@link dev.fieldfix.estimate.cooperative.onboard.CooperativeLocator} is the way
 * in.
 */
@NullMarked
package dev.fieldfix.estimate.cooperative.onboard;

import org.jspecify.annotations.NullMarked;

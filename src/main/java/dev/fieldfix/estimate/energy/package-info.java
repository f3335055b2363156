/**
 * Locates a source from the energy that sensors receive, knowing neither its power nor the path
 * loss. {@link dev.fieldfix.estimate.energy.EventLocator} takes separate events and {@link
 * dev.fieldfix.estimate.energy.SourceTracker} follows a moving source. Both work in the plane.
 */
@NullMarked
package dev.fieldfix.estimate.energy;

import org.jspecify.annotations.NullMarked;

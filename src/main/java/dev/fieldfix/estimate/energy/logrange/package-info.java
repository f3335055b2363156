/**
 * The estimators of Gustafsson and Gunnarsson, "Localization in Sensor Networks Based on Log Range
 * Observations", for the model {@code level = power + slope · ln range + noise}. Levels may be in
 * any logarithmic unit. This is ordinary Java: it allocates.
 */
@NullMarked
package dev.fieldfix.estimate.energy.logrange;

import org.jspecify.annotations.NullMarked;

/**
 * The estimators of Fontanella, Nicoli and Vandendorpe as published: PF-BP, its comparators NBP and
 * PBP, and the centralised MAP. Each is written once for a line, the plane and 3D. They allocate;
 * the form that runs on a node is elsewhere.
 */
@NullMarked
package dev.fieldfix.estimate.cooperative.propagation;

import org.jspecify.annotations.NullMarked;

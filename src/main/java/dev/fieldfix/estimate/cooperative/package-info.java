/** Nodes that locate each other: what the joint solvers and the estimator on a node share. */
@NullMarked
package dev.fieldfix.estimate.cooperative;

import org.jspecify.annotations.NullMarked;

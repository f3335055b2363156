package dev.fieldfix.estimate.cooperative.propagation;

import java.util.List;

/**
 * What an estimator found.
 *
 * @param points one a node, anchors included
 * @param rounds the rounds of messages, or 0 for the centralised estimator
 * @param settled whether the stopping rule ended the rounds
 */
public record Estimates(List<double[]> points, int rounds, boolean settled) {}

/**
 * The joint tracker of nodes that move and range to each other. One filter holds them all, so no
 * information is counted twice (Fröhle and Wymeersch's third effect).
 */
@NullMarked
package dev.fieldfix.estimate.cooperative.joint;

import org.jspecify.annotations.NullMarked;

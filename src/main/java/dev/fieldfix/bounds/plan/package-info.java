/** How well a layout of anchors or sensors can work over an area, and where more would help. */
@NullMarked
package dev.fieldfix.bounds.plan;

import org.jspecify.annotations.NullMarked;

/** Mathematics, with no I/O, clock or thread. Each family of estimators has a sub-package. */
@NullMarked
package dev.fieldfix.estimate;

import org.jspecify.annotations.NullMarked;

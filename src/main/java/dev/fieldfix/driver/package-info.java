/** One device a class, over the interfaces of {@code hal}. Each kind has a sub-package. */
@NullMarked
package dev.fieldfix.driver;

import org.jspecify.annotations.NullMarked;

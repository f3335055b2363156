/** The text, tables and heat maps of the {@code plan} command. */
@NullMarked
package dev.fieldfix.cli.plan;

import org.jspecify.annotations.NullMarked;

/**
 * Files: tables, configuration, recordings and output formats.
 *
 * <p>Every table and TOML file is decoded in one place, so all accept the same forms. A refusal is
 * a {@code BadInputException} that gives the file, the line, the cause and the remedy.
 */
@NullMarked
package dev.fieldfix.io;

import org.jspecify.annotations.NullMarked;

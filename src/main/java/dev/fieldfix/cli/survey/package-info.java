/** What the survey command does around the solvers: reading links, warnings, scores and plots. */
@NullMarked
package dev.fieldfix.cli.survey;

import org.jspecify.annotations.NullMarked;

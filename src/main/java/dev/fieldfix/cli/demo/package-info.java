/**
 * The demo: a simulated field whose nodes run the real drivers, loop and radio on emulated chips.
 * Only the emulators and the scoring see the truth.
 */
@NullMarked
package dev.fieldfix.cli.demo;

import org.jspecify.annotations.NullMarked;

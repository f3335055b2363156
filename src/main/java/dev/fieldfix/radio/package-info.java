/**
 * The radio layer: the site key, frames, trust between peers, the air-time budget and relaying.
 *
 * <p>{@link dev.fieldfix.radio.SiteRadio} is the way in, and docs/radio.md describes the format.
 * Once made, nothing here allocates, blocks or reads a clock.
 */
@NullMarked
package dev.fieldfix.radio;

import org.jspecify.annotations.NullMarked;

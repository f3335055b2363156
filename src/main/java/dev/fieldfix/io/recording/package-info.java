/** Everything that enters a node's loop, on disk and back. docs/recording.md gives the format. */
@NullMarked
package dev.fieldfix.io.recording;

import org.jspecify.annotations.NullMarked;

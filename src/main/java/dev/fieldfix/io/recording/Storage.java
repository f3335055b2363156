package dev.fieldfix.io.recording;

import java.io.IOException;

/** Where a run's files go. Used from one thread, which it may hold up. */
interface Storage extends AutoCloseable {
  /** Returns the most bytes that one file may have. */
  long fileBytes();

  /** Starts an empty file, in place of the run's oldest if need be. */
  void nextFile() throws IOException;

  /** Appends to the current file all of some bytes or, if it throws, none. */
  void append(byte[] bytes, int length) throws IOException;

  /** Makes what was appended survive a power cut. */
  void sync() throws IOException;

  /** Names the place for the user. */
  String name();

  @Override
  void close() throws IOException;
}

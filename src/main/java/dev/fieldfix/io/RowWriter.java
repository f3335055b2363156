package dev.fieldfix.io;

import dev.fieldfix.model.Names;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Buffers whole CSV rows for a stream, without allocating. */
final class RowWriter {
  private static final int BATCH_BYTES = 1 << 15;
  private static final int MAX_ROW_BYTES = 1 << 10;

  private final OutputStream out;
  private final IdCell ids;
  private final TextBuffer text = new TextBuffer(BATCH_BYTES + MAX_ROW_BYTES);
  private boolean inRow;

  RowWriter(OutputStream out, Names names, String header) {
    this.out = out;
    ids = new IdCell(names);
    text.put(header).put('\n');
  }

  /** Starts the next cell, and returns where to put it. */
  TextBuffer cell() {
    if (inRow) {
      text.put(',');
    }
    inRow = true;
    return text;
  }

  void id(int key) {
    ids.write(key, cell());
  }

  void endRow() {
    text.put('\n');
    inRow = false;
    if (text.length() >= BATCH_BYTES) {
      flush();
    }
  }

  void flush() {
    try {
      if (text.length() > 0) {
        out.write(text.bytes(), 0, text.length());
        out.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the output: " + e.getMessage(), e);
    } finally {
      text.clear();
    }
  }
}

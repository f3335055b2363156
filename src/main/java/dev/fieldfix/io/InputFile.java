package dev.fieldfix.io;

import dev.fieldfix.model.BadInputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file that the user named, or standard input. */
public final class InputFile {
  private final Path path;
  private final @Nullable InputStream stream;

  private long bytesRead;

  private InputFile(Path path, @Nullable InputStream stream) {
    this.path = path;
    this.stream = stream;
  }

  public static InputFile of(Path path) {
    return new InputFile(path, null);
  }

  /** Takes the path {@code -} to mean standard input. */
  public static InputFile of(Path path, InputStream standardInput) {
    return new InputFile(path, path.toString().equals("-") ? standardInput : null);
  }

  /** Returns what messages call it. */
  public String name() {
    return stream == null ? path.toString() : "standard input";
  }

  /** Returns the size of a plain file, or -1 for a pipe. */
  public long sizeBytes() {
    return stream == null && Files.isRegularFile(path) ? path.toFile().length() : -1;
  }

  /** Returns how far reading in blocks has got, for a progress bar. */
  public long bytesRead() {
    return bytesRead;
  }

  /** Opens the raw bytes, or refuses with the reason. */
  public InputStream open() {
    return new FilterInputStream(source()) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        bytesRead += Math.max(0, count);
        return count;
      }
    };
  }

  /** Opens a device's output, undoing gzip and the marks or UTF-16 that saving it as text adds. */
  public InputStream openCapture() throws IOException {
    return Decoding.originalBytes(open());
  }

  private InputStream source() {
    if (stream != null) {
      return stream;
    }
    if (Files.isDirectory(path)) {
      throw refuse("this is a folder; name a file in it");
    }
    try {
      return Files.newInputStream(path);
    } catch (NoSuchFileException e) {
      throw refuse("no such file; check the path");
    } catch (AccessDeniedException e) {
      throw refuse("permission denied; make the file readable");
    } catch (IOException e) {
      throw refuse("cannot be opened: " + e.getMessage());
    }
  }

  BadInputException refuse(String cause) {
    return new BadInputException(name() + ": " + cause);
  }

  BadInputException refuse(long line, String cause) {
    return new BadInputException(name() + ", line " + line + ": " + cause);
  }
}

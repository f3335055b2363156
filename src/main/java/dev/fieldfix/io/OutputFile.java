package dev.fieldfix.io;

import dev.fieldfix.model.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * An output that replaces a file only on {@link #commit}. Closed without that, it leaves the old
 * file as it was. Pipes and devices are written directly, and links are followed.
 */
public final class OutputFile implements AutoCloseable {
  private static final int MOST_LINKS = 40;

  private record Draft(Path path, Path target, FileChannel channel) {}

  private final OutputStream stream;
  private final @Nullable Draft draft;

  private OutputFile(OutputStream stream, @Nullable Draft draft) {
    this.stream = stream;
    this.draft = draft;
  }

  /** Opens a path, or standard output for null or {@code -}. Refuses to replace an input. */
  public static OutputFile open(
      @Nullable Path path, PrintStream standardOutput, @Nullable Path... inputs)
      throws IOException {
    if (path == null || path.toString().equals("-") || path.toString().equals("/dev/stdout")) {
      return new OutputFile(new Checked(standardOutput), null);
    }
    for (Path input : inputs) {
      if (input != null
          && Files.isRegularFile(path)
          && Files.exists(input)
          && Files.isSameFile(path, input)) {
        throw new BadInputException(path + ": this is also an input; write to another file");
      }
    }
    return open(path);
  }

  public static OutputFile open(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + ": this is a folder; name a file to write");
    }
    try {
      Path target = path.toAbsolutePath();
      for (int i = 0;
          i < MOST_LINKS && Files.isSymbolicLink(target) && !isDescriptor(target);
          i++) {
        target = target.resolveSibling(Files.readSymbolicLink(target));
      }
      if (isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target))) {
        return new OutputFile(Files.newOutputStream(path, StandardOpenOption.APPEND), null);
      }
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new BadInputException(path + ": the file is read-only; write to another");
      }
      String name =
          ".fieldfix-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part";
      Path part = target.resolveSibling(name);
      FileChannel channel =
          FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      part.toFile().deleteOnExit();
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (old != null && Files.exists(target)) {
        Files.setPosixFilePermissions(part, old.readAttributes().permissions());
      }
      return new OutputFile(Channels.newOutputStream(channel), new Draft(part, target, channel));
    } catch (FileSystemException e) {
      throw new BadInputException(
          path + ": cannot be written; check that its folder exists and is writable", e);
    }
  }

  /** Returns the stream, which has no buffer. */
  public OutputStream stream() {
    return stream;
  }

  /** Puts what was written in place. Flush any writer first. */
  public void commit() throws IOException {
    stream.flush();
    if (draft != null) {
      draft.channel().force(true);
      stream.close();
      Files.move(draft.path(), draft.target(), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
    if (draft != null) {
      Files.deleteIfExists(draft.path());
    }
  }

  private static boolean isDescriptor(Path path) {
    return path.startsWith("/dev/fd") || path.startsWith("/proc");
  }

  /** Brings out the failures that a {@link PrintStream} hides, and never closes it. */
  private static final class Checked extends OutputStream {
    private final PrintStream out;

    Checked(PrintStream out) {
      this.out = out;
    }

    @Override
    public void write(int b) {
      out.write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      flush();
    }

    @Override
    public void flush() throws IOException {
      if (out.checkError()) {
        throw new IOException("standard output is closed or full");
      }
    }
  }
}

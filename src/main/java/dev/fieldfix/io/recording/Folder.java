package dev.fieldfix.io.recording;

import dev.fieldfix.model.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of recordings under one cap. A run has a ring of files that it opens once each and then
 * reuses, so it allocates a bounded amount however long it lasts. Earlier runs go first.
 */
final class Folder implements Storage {
  private static final int FILES_A_RUN = 8;
  private static final Pattern FILE_NAME = Pattern.compile("run-\\d{6,9}-\\d\\.ffrec");

  private record Earlier(File file, long bytes) {}

  private final Path path;
  private final long capBytes;
  private final FileChannel lock;
  private final Deque<Earlier> earlier = new ArrayDeque<>();
  private final File[] names = new File[FILES_A_RUN];
  private final @Nullable RandomAccessFile[] files = new RandomAccessFile[FILES_A_RUN];
  private final long[] lengths = new long[FILES_A_RUN];
  private final int run;
  private long usedBytes;
  private int current;

  private Folder(Path path, long capBytes, FileChannel lock) throws IOException {
    this.path = path;
    this.capBytes = capBytes;
    this.lock = lock;
    List<Path> found = list(path);
    for (Path file : found) {
      earlier.add(new Earlier(file.toFile(), Files.size(file)));
      usedBytes += earlier.getLast().bytes;
    }
    run = found.isEmpty() ? 1 : runOf(found.get(found.size() - 1)) + 1;
    for (int i = 0; i < FILES_A_RUN; i++) {
      names[i] = path.resolve(String.format(Locale.ROOT, "run-%06d-%d.ffrec", run, i)).toFile();
    }
  }

  /** Makes the folder if need be, and takes it for this process. */
  static Folder open(Path path, long capBytes) throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInputException(path + ": this is a file; name a folder to record in");
    }
    Path lockFile = Files.createDirectories(path).resolve(".lock");
    FileChannel lock =
        FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    Folder folder = null;
    try {
      if (!take(lock)) {
        throw new BadInputException(path + ": another node records here; give each its own folder");
      }
      folder = new Folder(path, capBytes, lock);
      return folder;
    } finally {
      if (folder == null) {
        lock.close();
      }
    }
  }

  /** Returns the recordings in a folder, by run and then by age. */
  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> FILE_NAME.matcher(file.getFileName().toString()).matches())
          .filter(Files::isRegularFile)
          .map(file -> Map.entry(file, BlockReader.partOf(file)))
          .sorted(
              Comparator.<Map.Entry<Path, Long>>comparingInt(entry -> runOf(entry.getKey()))
                  .thenComparing(Map.Entry.comparingByValue()))
          .map(Map.Entry::getKey)
          .toList();
    }
  }

  static int runOf(Path file) {
    String name = file.getFileName().toString();
    return Integer.parseInt(name, name.indexOf('-') + 1, name.lastIndexOf('-'), 10);
  }

  @Override
  public long fileBytes() {
    return capBytes / FILES_A_RUN;
  }

  /** An empty file is used again, so that attempts on a full disk do not eat up the ring. */
  @Override
  public void nextFile() throws IOException {
    int next = lengths[current] == 0 ? current : (current + 1) % FILES_A_RUN;
    RandomAccessFile file = files[next];
    if (file != null && names[next].length() != lengths[next]) {
      // It was moved or deleted meanwhile.
      files[next] = null;
      file.close();
    }
    file = files[next] == null ? new RandomAccessFile(names[next], "rw") : files[next];
    files[next] = file;
    file.setLength(0);
    usedBytes -= lengths[next];
    lengths[next] = 0;
    current = next;
  }

  @Override
  public void append(byte[] bytes, int length) throws IOException {
    while (usedBytes + length > capBytes && !earlier.isEmpty()) {
      Earlier oldest = earlier.getFirst();
      if (!oldest.file.delete() && oldest.file.exists()) {
        throw new IOException("cannot delete " + oldest.file + " to stay under the cap");
      }
      usedBytes -= earlier.removeFirst().bytes;
    }
    RandomAccessFile file = Objects.requireNonNull(files[current]);
    try {
      file.write(bytes, 0, length);
    } catch (IOException e) {
      file.setLength(lengths[current]);
      throw e;
    }
    lengths[current] += length;
    usedBytes += length;
  }

  @Override
  public void sync() throws IOException {
    RandomAccessFile file = files[current];
    if (file != null) {
      file.getFD().sync();
    }
  }

  @Override
  public String name() {
    return "run " + run + " in " + path;
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      for (RandomAccessFile file : files) {
        if (file != null) {
          file.close();
        }
      }
    }
  }

  private static boolean take(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}

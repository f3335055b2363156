package dev.fieldfix.gateway;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;

/**
 * Copies the journal to the file in batches. While the file cannot be written it says so and keeps
 * trying, and fixes wait in the journal for as long as that holds them.
 *
 * <p>A fix's id in the file is its number in the journal plus {@link #firstId}, so the fixes of
 * earlier runs have negative numbers.
 */
final class History implements AutoCloseable {
  /** Leaves more than half of the promised second for the write itself. */
  private static final long BATCH_MILLIS = 400;

  private static final int MOST_ROWS_A_BATCH = 16_384;

  private final Path path;
  private final long maxBytes;
  private final Journal journal;
  private final Names names;
  private final Trouble trouble;
  private final FileChannel lock;
  private final AtomicLong stored = new AtomicLong();
  private final AtomicLong missed = new AtomicLong();
  private @Nullable HistoryFile file;
  private long next;
  private OptionalLong savedOutbox = OptionalLong.empty();
  private volatile OptionalLong firstId = OptionalLong.empty();
  private volatile long inheritedBacklog;
  private volatile long usedBytes;

  /**
   * Opens the file. A full disk is no reason to refuse, since the live service does not need it.
   *
   * @throws BadInputException if the file is unusable for good, or in use by another gateway
   */
  History(Path path, long maxBytes, Journal journal, Names names, Log log) throws IOException {
    this.path = path;
    this.maxBytes = maxBytes;
    this.journal = journal;
    this.names = names;
    trouble = new Trouble(log);
    lock = lock(path);
    try {
      open();
    } catch (SQLException e) {
      if (!is(e, SQLiteErrorCode.SQLITE_FULL) && !is(e, SQLiteErrorCode.SQLITE_IOERR)) {
        lock.close();
        throw new BadInputException(
            path
                + ": cannot use it as the history: "
                + e.getMessage()
                + "; move it away, or name another file in [history]",
            e);
      }
      fail(e);
    } catch (BadInputException e) {
      lock.close();
      throw e;
    }
  }

  private static FileChannel lock(Path path) throws IOException {
    Path lockPath = path.toAbsolutePath().resolveSibling(path.getFileName() + ".lock");
    FileChannel channel;
    try {
      Path folder = lockPath.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      channel = FileChannel.open(lockPath, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new BadInputException(
          path + ": cannot write there (" + cause + "); name another file in [history]", e);
    }
    boolean held;
    try {
      held = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      held = false;
    }
    if (!held) {
      channel.close();
      throw new BadInputException(
          path + ": another gateway is using this history; stop it, or name another file");
    }
    return channel;
  }

  private HistoryFile open() throws SQLException {
    HistoryFile opened = HistoryFile.open(path, maxBytes);
    file = opened;
    for (String name : opened.names()) {
      byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
      names.intern(bytes, 0, bytes.length);
    }
    usedBytes = opened.usedBytes();
    if (firstId.isEmpty()) {
      long id = opened.nextId();
      savedOutbox = opened.outbox();
      inheritedBacklog = id - savedOutbox.orElse(id);
      firstId = OptionalLong.of(id);
    }
    return opened;
  }

  void run(Worker worker, @Nullable Outbox outbox) {
    boolean running;
    do {
      running = worker.rest(BATCH_MILLIS);
      flush(outbox);
    } while (running);
  }

  /**
   * Stores what is new. For one thread.
   *
   * @param outbox the broker's place in the journal, if there is a broker
   */
  void flush(@Nullable Outbox outbox) {
    try {
      HistoryFile target = file == null ? open() : file;
      long offset = firstId.orElseThrow();
      Journal.Batch batch;
      do {
        batch = journal.read(next, MOST_ROWS_A_BATCH);
        OptionalLong place =
            outbox == null ? OptionalLong.empty() : OptionalLong.of(outbox.place() + offset);
        if (batch.rows().isEmpty() && (place.isEmpty() || place.equals(savedOutbox))) {
          return;
        }
        target.append(batch.first() + offset, batch.rows(), place);
        savedOutbox = place;
        missed.addAndGet(batch.first() - next);
        stored.addAndGet(batch.rows().size());
        next = batch.end();
        usedBytes = target.usedBytes();
        trouble.clear("the history is being written again; " + missed + " fixes are missing");
      } while (batch.rows().size() == MOST_ROWS_A_BATCH);
    } catch (SQLException e) {
      fail(e);
    }
  }

  private void fail(SQLException problem) {
    String cause =
        is(problem, SQLiteErrorCode.SQLITE_FULL) || freeBytes() < 1 << 16
            ? "the disk is full; free some space, or lower max_megabytes in [history]"
            : problem.getMessage() + "; check the disk";
    trouble.raise(path + ": cannot write the history: " + cause + ". Live service goes on");
    long gone = Math.max(0, journal.start() - next);
    missed.addAndGet(gone);
    next += gone;
    closeFile();
  }

  private long freeBytes() {
    Path folder = path.toAbsolutePath().getParent();
    return folder == null ? Long.MAX_VALUE : folder.toFile().getUsableSpace();
  }

  private static boolean is(SQLException problem, SQLiteErrorCode code) {
    return (problem.getErrorCode() & 0xFF) == code.code;
  }

  HistoryReader reader() throws SQLException {
    return new HistoryReader(path);
  }

  /** Returns the id of this run's first fix, once the file has been opened. */
  OptionalLong firstId() {
    return firstId;
  }

  /** Returns how many fixes earlier runs left for the broker. Valid once there is a first id. */
  long inheritedBacklog() {
    return inheritedBacklog;
  }

  long stored() {
    return stored.get();
  }

  long missed() {
    return missed.get();
  }

  long usedBytes() {
    return usedBytes;
  }

  Optional<String> problem() {
    return trouble.current();
  }

  private void closeFile() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (SQLException e) {
      trouble.raise(path + ": cannot close the history: " + e.getMessage() + "; check the disk");
    } finally {
      file = null;
    }
  }

  @Override
  public void close() throws IOException {
    closeFile();
    lock.close();
  }
}

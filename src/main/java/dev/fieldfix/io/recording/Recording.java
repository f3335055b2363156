package dev.fieldfix.io.recording;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Recorder;
import dev.fieldfix.model.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * A run that is being recorded. Give the loop its {@link #recorder}, and itself as an output. A
 * thread of its own does the writing.
 */
public final class Recording implements Outputs, AutoCloseable {
  private static final long REST_NANOS = 20_000_000;
  private static final long CLOSE_WAIT_MILLIS = 5000;

  private final BlockQueue queue = new BlockQueue();
  private final Storage storage;
  private final BlockWriter writer;
  private final BlockRecorder recorder;
  private final Log log;
  private final Thread thread = new Thread(this::write, "record");
  private volatile boolean closed;

  Recording(Storage storage, Header header, Site site, Names names, Log log) {
    this.storage = storage;
    this.log = log;
    writer = new BlockWriter(queue, storage, header, log);
    recorder = new BlockRecorder(queue, writer, storage.fileBytes(), site, names);
  }

  /**
   * Starts a new run in a folder, whose recordings then never take more than the cap.
   *
   * @param site the loop's own, in which it notes the anchors that it learns of
   */
  public static Recording start(
      Path folder, long capBytes, Header header, Site site, Names names, Log log)
      throws IOException {
    Folder storage = Folder.open(folder, capBytes);
    try {
      Recording recording = new Recording(storage, header, site, names, log);
      recording.thread.setDaemon(true);
      recording.thread.start();
      return recording;
    } catch (RuntimeException e) {
      storage.close();
      throw e;
    }
  }

  public Recorder recorder() {
    return recorder;
  }

  @Override
  public void onFix(Fix fix) {
    recorder.onFix(fix);
  }

  /** Says where the run is, and what it lacks. */
  public String describe() {
    return "%s; %d kB written, %d blocks lost to a slow disk and %d to a full or failing one"
        .formatted(
            storage.name(), writer.writtenBytes() / 1000, queue.dropped(), writer.failedBlocks());
  }

  /** Ends the run, once the loop has stopped. It gives the disk five seconds. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    recorder.end();
    closed = true;
    if (thread.getState() == Thread.State.NEW) {
      writer.finish();
      return;
    }
    LockSupport.unpark(thread);
    try {
      thread.join(CLOSE_WAIT_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (thread.isAlive()) {
      log.warning("the disk does not answer, so the end of " + storage.name() + " is missing");
    }
  }

  /** Does the work of the thread, for a recording that was made without one. */
  void drain() {
    writer.drain();
  }

  private void write() {
    while (!closed) {
      writer.drain();
      LockSupport.parkNanos(REST_NANOS);
    }
    writer.finish();
  }
}

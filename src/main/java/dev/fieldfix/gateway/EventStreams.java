package dev.fieldfix.gateway;

import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Server-sent events. Each client has a thread that follows the journal, so a slow one delays only
 * itself. One that falls behind skips to the present, and one that stops reading is timed out.
 */
final class EventStreams {
  static final int MOST_CLIENTS = 32;

  private static final long TICK_MILLIS = 100;
  private static final long SITE_EVERY_MILLIS = 1000;
  private static final int MOST_FIXES_BEHIND = 20_000;
  private static final int FIXES_AN_EVENT = 500;

  private final Journal journal;
  private final Overview overview;
  private final FixJson format;
  private final Semaphore places = new Semaphore(MOST_CLIENTS);
  private final CountDownLatch closed = new CountDownLatch(1);

  EventStreams(Journal journal, Overview overview, FixJson format) {
    this.journal = journal;
    this.overview = overview;
    this.format = format;
  }

  void serve(Context request) throws IOException, InterruptedException {
    long everyMillis = new Query(request, List.of("every")).micros("every") / 1000;
    if (!places.tryAcquire()) {
      throw new ServiceUnavailableResponse(
          MOST_CLIENTS + " event streams are open; close one, or use MQTT for more clients");
    }
    try {
      request.contentType("text/event-stream; charset=utf-8");
      request.header("X-Accel-Buffering", "no");
      stream(request.res().getOutputStream(), everyMillis);
    } finally {
      places.release();
    }
  }

  /** Sends every fix, or with {@code everyMillis} only the latest of each node at that pace. */
  private void stream(OutputStream out, long everyMillis) throws IOException, InterruptedException {
    long next = Long.MIN_VALUE;
    long nextLatestMillis = 0;
    long millis = 0;
    do {
      if (millis % SITE_EVERY_MILLIS == 0) {
        send(out, "site", overview::writeSite);
      }
      long end = journal.end();
      if (everyMillis > 0 ? millis >= nextLatestMillis : next < end - MOST_FIXES_BEHIND) {
        next = end;
        nextLatestMillis = millis + everyMillis;
        send(out, "latest", overview::writeLatest);
      }
      while (everyMillis == 0 && next < end) {
        Journal.Batch batch = journal.read(next, FIXES_AN_EVENT);
        next = batch.end();
        send(out, "fixes", array(batch.rows()));
      }
      out.flush();
      millis += TICK_MILLIS;
    } while (!closed.await(TICK_MILLIS, TimeUnit.MILLISECONDS));
  }

  private Json.Content array(List<FixRow> rows) {
    return json -> {
      json.writeStartArray();
      for (FixRow row : rows) {
        format.write(json, row);
      }
      json.writeEndArray();
    };
  }

  private static void send(OutputStream out, String event, Json.Content data) throws IOException {
    out.write(("event: " + event + "\ndata: ").getBytes(StandardCharsets.UTF_8));
    Json.write(out, data);
    out.write("\n\n".getBytes(StandardCharsets.UTF_8));
  }

  int clients() {
    return MOST_CLIENTS - places.availablePermits();
  }

  void close() {
    closed.countDown();
  }
}

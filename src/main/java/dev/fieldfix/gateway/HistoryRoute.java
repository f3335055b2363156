package dev.fieldfix.gateway;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fieldfix.io.FixWriter;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Streams the history as JSON or CSV, a page at a time, so its length costs no memory. */
final class HistoryRoute {
  private static final int MOST_AT_ONCE = 4;
  private static final long HOUR_MICROS = 3_600_000_000L;

  private interface Sink {
    void accept(FixRow row) throws IOException;
  }

  private record Selection(HistoryReader.Span span, @Nullable String node, long stepMicros) {}

  private final History history;
  private final SitePicture picture;
  private final FixJson fixJson;
  private final Semaphore places = new Semaphore(MOST_AT_ONCE);

  HistoryRoute(History history, SitePicture picture, FixJson fixJson) {
    this.history = history;
    this.picture = picture;
    this.fixJson = fixJson;
  }

  void serve(Context request, String usualFormat) throws IOException, SQLException {
    Query query = new Query(request, List.of("from", "to", "node", "step", "format"));
    String format = Objects.requireNonNullElse(query.text("format"), usualFormat);
    if (!format.equals("json") && !format.equals("csv")) {
      throw new BadRequestResponse("format must be json or csv");
    }
    long now = picture.nowMicros();
    long to = query.timeMicros("to", now, now);
    long from = query.timeMicros("from", now, to - HOUR_MICROS);
    if (from > to) {
      throw new BadRequestResponse("from lies after to; swap them");
    }
    Selection selection =
        new Selection(new HistoryReader.Span(from, to), query.text("node"), query.micros("step"));
    if (!places.tryAcquire()) {
      throw new ServiceUnavailableResponse(
          MOST_AT_ONCE + " downloads of the history are running; try again when one ends");
    }
    try (HistoryReader reader = history.reader()) {
      if (format.equals("csv")) {
        request.contentType("text/csv; charset=utf-8");
        request.header("Content-Disposition", "attachment; filename=\"fixes.csv\"");
        writeCsv(reader, selection, request.outputStream());
      } else {
        request.contentType("application/json");
        JsonGenerator json = Json.generator(request.outputStream());
        json.writeStartArray();
        scan(reader, selection, row -> fixJson.write(json, row));
        json.writeEndArray();
        json.flush();
      }
    } finally {
      places.release();
    }
  }

  private void writeCsv(HistoryReader reader, Selection selection, OutputStream out)
      throws IOException, SQLException {
    Names names = new Names(4 * SitePicture.MAX_NODES);
    FixWriter csv = new FixWriter(out, names, fixJson.origin(), false);
    Fix fix = new Fix();
    scan(reader, selection, row -> csv.onFix(row.copyTo(fix, names)));
    csv.flush();
  }

  /** With a step, keeps each node's first fix of every step, and each loss or recovery. */
  private static void scan(HistoryReader reader, Selection wanted, Sink sink)
      throws IOException, SQLException {
    Map<String, FixRow> kept = new HashMap<>();
    long step = wanted.stepMicros();
    List<HistoryReader.Stored> page = reader.firstPage(wanted.span(), wanted.node());
    while (!page.isEmpty()) {
      for (HistoryReader.Stored stored : page) {
        FixRow row = stored.row();
        FixRow last = step == 0 ? null : kept.get(row.node());
        if (last == null
            || last.timeMicros() / step != row.timeMicros() / step
            || last.isLost() != row.isLost()) {
          kept.put(row.node(), row);
          sink.accept(row);
        }
      }
      page = reader.pageAfter(page.get(page.size() - 1), wanted.span(), wanted.node());
    }
  }
}

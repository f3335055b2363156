package dev.fieldfix.gateway;

import dev.fieldfix.model.Status;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/**
 * Reads the history, from one thread. Each page is a transaction of its own: one left open for a
 * slow client would stop checkpoints, and the log would grow without bound.
 */
final class HistoryReader implements AutoCloseable {
  private static final int PAGE_ROWS = 2000;

  /** The times of the oldest and the newest fix. */
  record Span(long fromMicros, long toMicros) {}

  /** A fix with its place in the file. */
  record Stored(long id, FixRow row) {}

  private final Connection connection;

  HistoryReader(Path path) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    config.setBusyTimeout(2000);
    connection = config.createConnection(HistoryFile.url(path));
  }

  /** Returns the first page of the fixes from a time up to another, in order of time. */
  List<Stored> firstPage(Span span, @Nullable String node) throws SQLException {
    return page(span.fromMicros(), 0, span, node);
  }

  /** Returns the page that follows a fix, empty at the end. */
  List<Stored> pageAfter(Stored last, Span span, @Nullable String node) throws SQLException {
    return page(last.row().timeMicros(), last.id(), span, node);
  }

  private List<Stored> page(long timeMicros, long afterId, Span span, @Nullable String node)
      throws SQLException {
    try (PreparedStatement query =
        connection.prepareStatement(
            "SELECT * FROM fixes WHERE time_us >= ?1 AND time_us <= ?2"
                + " AND (time_us > ?1 OR id > ?3) AND (?4 IS NULL OR node = ?4)"
                + " ORDER BY time_us, id LIMIT ?5")) {
      query.setLong(1, timeMicros);
      query.setLong(2, span.toMicros());
      query.setLong(3, afterId);
      query.setString(4, node);
      query.setInt(5, PAGE_ROWS);
      return rows(query);
    }
  }

  /** Returns fixes in the order they were stored, from one id to just before another. */
  List<Stored> byId(long from, long end, int most) throws SQLException {
    try (PreparedStatement query =
        connection.prepareStatement(
            "SELECT * FROM fixes WHERE id >= ? AND id < ? ORDER BY id LIMIT ?")) {
      query.setLong(1, from);
      query.setLong(2, end);
      query.setInt(3, most);
      return rows(query);
    }
  }

  Optional<Span> span() throws SQLException {
    try (PreparedStatement query =
            connection.prepareStatement(
                "SELECT (SELECT min(time_us) FROM fixes), (SELECT max(time_us) FROM fixes)");
        ResultSet result = query.executeQuery()) {
      result.next();
      return result.getObject(1) == null
          ? Optional.empty()
          : Optional.of(new Span(result.getLong(1), result.getLong(2)));
    }
  }

  private static List<Stored> rows(PreparedStatement query) throws SQLException {
    List<Stored> rows = new ArrayList<>();
    double[] numbers = new double[FixRow.NUMBER_COLUMNS.size()];
    try (ResultSet result = query.executeQuery()) {
      while (result.next()) {
        for (int i = 0; i < numbers.length; i++) {
          numbers[i] = result.getObject(6 + i) instanceof Number n ? n.doubleValue() : Double.NaN;
        }
        Status status = Status.valueOf(result.getString(4).toUpperCase(Locale.ROOT));
        String via = result.getString(5);
        FixRow row =
            FixRow.of(
                result.getLong(2),
                result.getString(3),
                status,
                numbers,
                via == null ? FixRow.HERE : via);
        rows.add(new Stored(result.getLong(1), row));
      }
    }
    return rows;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}

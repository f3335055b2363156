package dev.fieldfix.gateway;

import dev.fieldfix.model.BadInputException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.sqlite.SQLiteConfig;

/** The writing side of the SQLite file. It serves one thread. */
final class HistoryFile implements AutoCloseable {
  static final int SCHEMA_VERSION = 1;

  /** "FFIX", which tells this file from another program's. */
  private static final int APPLICATION_ID = 0x46464958;

  private static final int MOST_NAMES = SitePicture.MAX_NODES;

  /** Both tables and the index grow at their end only, so a batch dirties few pages. */
  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE fixes (id INTEGER PRIMARY KEY, time_us INTEGER NOT NULL,"
              + " node TEXT NOT NULL, status TEXT NOT NULL, gateway TEXT, x REAL, y REAL, z REAL,"
              + " vx REAL, vy REAL, vz REAL, cov_xx REAL, cov_xy REAL, cov_yy REAL, cov_zz REAL)",
          "CREATE INDEX fixes_by_time ON fixes (time_us)",
          "CREATE TABLE nodes (node TEXT NOT NULL UNIQUE)",
          "CREATE TABLE outbox (next_id INTEGER NOT NULL)",
          "PRAGMA application_id = " + APPLICATION_ID,
          "PRAGMA user_version = " + SCHEMA_VERSION);

  private final Connection connection;
  private final long maxBytes;
  private final Set<String> storedNames = new HashSet<>();

  private HistoryFile(Connection connection, long maxBytes) {
    this.connection = connection;
    this.maxBytes = maxBytes;
  }

  /**
   * Opens or creates the file.
   *
   * @throws BadInputException if it is another program's or a newer version's; it is left untouched
   */
  static HistoryFile open(Path path, long maxBytes) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(2000);
    config.setGetGeneratedKeys(false);
    HistoryFile file = new HistoryFile(config.createConnection(url(path)), maxBytes);
    try {
      file.prepare(path);
      return file;
    } catch (SQLException | BadInputException e) {
      file.close();
      throw e;
    }
  }

  /** Returns the driver's address for a path. As a URI, a {@code ?} in a name stays a name. */
  static String url(Path path) {
    return "jdbc:sqlite:" + path.toAbsolutePath().toUri();
  }

  private void prepare(Path path) throws SQLException {
    boolean empty = number("SELECT count(*) FROM sqlite_master") == 0;
    long version = number("PRAGMA user_version");
    if (!empty && number("PRAGMA application_id") != APPLICATION_ID) {
      throw new BadInputException(
          path + ": this database is not a fieldfix history; name another file in [history]");
    }
    if (version > SCHEMA_VERSION) {
      throw new BadInputException(
          "%s: this history has schema version %d, and this fieldfix knows up to %d;"
                  .formatted(path, version, SCHEMA_VERSION)
              + " upgrade fieldfix, or name another file in [history]");
    }
    // A commit then survives the process at once, and the card is flushed at checkpoints only.
    execute("PRAGMA journal_mode = WAL");
    execute("PRAGMA synchronous = NORMAL");
    execute("PRAGMA journal_size_limit = 4194304");
    if (empty) {
      execute("BEGIN IMMEDIATE");
      for (String statement : SCHEMA) {
        execute(statement);
      }
      execute("COMMIT");
    }
  }

  /** Returns an id that no fix has had. */
  long nextId() throws SQLException {
    return Math.max(number("SELECT max(id) FROM fixes") + 1, outbox().orElse(0));
  }

  /** Returns the id of the first fix that the broker has not acknowledged, if there is a broker. */
  OptionalLong outbox() throws SQLException {
    long id = number("SELECT max(next_id) FROM outbox");
    return id == 0 ? OptionalLong.empty() : OptionalLong.of(id);
  }

  /** Returns the ids of the nodes that were heard, so that a restart need not learn them anew. */
  List<String> names() throws SQLException {
    List<String> names = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT node FROM nodes")) {
      while (rows.next()) {
        names.add(rows.getString(1));
      }
    }
    storedNames.addAll(names);
    return names;
  }

  /**
   * Stores fixes and the outbox's place in one transaction. After a failure the file must be
   * closed, which rolls it back.
   */
  void append(long firstId, List<FixRow> rows, OptionalLong outbox) throws SQLException {
    execute("BEGIN IMMEDIATE");
    try (PreparedStatement insert =
        connection.prepareStatement(
            "INSERT OR REPLACE INTO fixes VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)")) {
      long id = firstId;
      for (FixRow row : rows) {
        insert.setLong(1, id++);
        insert.setLong(2, row.timeMicros());
        insert.setString(3, row.node());
        insert.setString(4, row.status().label());
        insert.setString(5, row.isLocal() ? null : row.via());
        int column = 6;
        for (double value : row.numbers()) {
          insert.setObject(column++, Double.isNaN(value) ? null : value);
        }
        insert.executeUpdate();
        remember(row.node());
      }
    }
    execute("DELETE FROM outbox");
    if (outbox.isPresent()) {
      execute("INSERT INTO outbox VALUES (" + outbox.getAsLong() + ")");
    }
    trim(rows.size());
    execute("COMMIT");
  }

  /** Returns the bytes that hold data. Freed pages are used again, so the file stops growing. */
  long usedBytes() throws SQLException {
    return (number("PRAGMA page_count") - number("PRAGMA freelist_count"))
        * number("PRAGMA page_size");
  }

  private void remember(String node) throws SQLException {
    if (storedNames.contains(node) || SitePicture.isUnnamed(node)) {
      return;
    }
    if (storedNames.size() == 2 * MOST_NAMES) {
      storedNames.clear();
    }
    storedNames.add(node);
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT OR IGNORE INTO nodes VALUES (?)")) {
      insert.setString(1, node);
      insert.executeUpdate();
    }
    execute("DELETE FROM nodes WHERE rowid <= (SELECT max(rowid) FROM nodes) - " + MOST_NAMES);
  }

  /** Drops the oldest fixes. The work is bounded, so a lowered cap is reached over many batches. */
  private void trim(int added) throws SQLException {
    int chunk = 500;
    for (int left = 2 * added + 20 * chunk; left > 0 && usedBytes() > maxBytes; left -= chunk) {
      execute("DELETE FROM fixes WHERE id < (SELECT min(id) FROM fixes) + " + chunk);
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private long number(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      return result.next() ? result.getLong(1) : 0;
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}

package dev.fieldfix.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
  private static final long MEGABYTE = 1_000_000;

  private final List<String> log = new ArrayList<>();
  private Path file;
  private Journal journal;
  private Names names;

  @BeforeEach
  void nameTheFile(@TempDir Path folder) {
    file = folder.resolve("what? 100%.db");
  }

  private History open() throws IOException {
    journal = new Journal(1000);
    names = new Names(16);
    return new History(file, MEGABYTE, journal, names, log::add);
  }

  private void store(History history, Outbox outbox, int from, int end) {
    for (int i = from; i < end; i++) {
      journal.append(Fixes.row(i, "tag", i));
      if (i % 500 == 0) {
        history.flush(outbox);
      }
    }
    history.flush(outbox);
  }

  private static List<FixRow> everything(History history) throws SQLException {
    try (HistoryReader reader = history.reader()) {
      return reader.byId(0, Long.MAX_VALUE, 1_000_000).stream().map(s -> s.row()).toList();
    }
  }

  private static List<Integer> deliver(Outbox outbox, int parcels) {
    List<Integer> sent = new ArrayList<>();
    for (int i = 0; i < parcels && outbox.backlog() > 0; i++) {
      Outbox.Parcel parcel = outbox.peek(300);
      parcel.rows().forEach(row -> sent.add((int) row.x()));
      outbox.acknowledge(parcel);
    }
    return sent;
  }

  private void sql(String statement) throws SQLException {
    try (var connection = DriverManager.getConnection(HistoryFile.url(file))) {
      connection.createStatement().execute(statement);
    }
  }

  @Test
  void opensTheSampleOfVersion1() throws Exception {
    Files.copy(Path.of("src/test/resources/formats/history-1.db"), file);
    try (History history = open()) {
      List<FixRow> rows = everything(history);
      assertThat(rows)
          .containsExactly(
              Fixes.row(1767700800, "tag", 1.25),
              Fixes.via("east", Fixes.row(1767700801, "cart", 3)),
              FixRow.lost(1767700805_000_000L, "tag", FixRow.HERE));
      assertThat(names.knows(Names.keyOf("cart"))).isTrue();
      assertThat(new Outbox(journal, history, log::add).peek(10).rows())
          .extracting(FixRow::status)
          .containsExactly(Status.LOST);
    }
  }

  @Test
  void refusesANewerSchemaAndLeavesItAlone() throws Exception {
    open().close();
    sql("PRAGMA user_version = 2");
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(this::open)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("schema version 2", "upgrade");
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void refusesAnotherProgramsFile() throws Exception {
    sql("CREATE TABLE recipes (name)");
    assertThatThrownBy(this::open).hasMessageContaining("not a fieldfix history");
    Files.writeString(file, "time,node,x,y\n".repeat(100));
    assertThatThrownBy(this::open).hasMessageContaining("not a database");
    assertThat(file).content().startsWith("time,node");
  }

  @Test
  void refusesASecondGateway() throws Exception {
    try (History first = open()) {
      assertThatThrownBy(this::open).hasMessageContaining("another gateway");
      assertThat(first.problem()).isEmpty();
    }
  }

  @Test
  void staysUnderItsCapByDroppingTheOldestAndSaysWhatTheBrokerMissed() throws Exception {
    try (History history = open()) {
      Outbox outbox = new Outbox(journal, history, log::add);
      store(history, outbox, 0, 30_000);
      List<FixRow> rows = everything(history);
      assertThat(rows.size()).isBetween(7_000, 20_000);
      assertThat(rows.get(0).x()).isEqualTo(30_000 - rows.size());
      assertThat(deliver(outbox, 1000)).hasSameSizeAs(rows);
      assertThat(outbox.dropped()).isEqualTo(30_000 - rows.size());
      assertThat(log).singleElement().asString().contains("max_megabytes");
    }
    assertThat(Files.size(file)).isLessThan(11 * MEGABYTE / 10);
  }

  @Test
  void theOutboxOutlastsTheJournalAndARestart() throws Exception {
    List<Integer> sent = new ArrayList<>();
    try (History history = open()) {
      Outbox outbox = new Outbox(journal, history, log::add);
      store(history, outbox, 0, 3000);
      sent.addAll(deliver(outbox, 2));
      history.flush(outbox);
    }
    try (History history = open()) {
      Outbox outbox = new Outbox(journal, history, log::add);
      journal.append(Fixes.via("east", Fixes.row(0, "theirs", -1)));
      store(history, outbox, 3000, 5000);
      sent.addAll(deliver(outbox, 1000));
    }
    assertThat(sent).isEqualTo(IntStream.range(0, 5000).boxed().toList());
  }

  @Test
  void aBrokerThatIsAddedLaterIsNotSentThePast() throws Exception {
    try (History history = open()) {
      store(history, null, 0, 10);
    }
    try (History history = open()) {
      assertThat(new Outbox(journal, history, log::add).backlog()).isZero();
    }
  }

  @Test
  void pagesSkipNothingWhenManyFixesShareATime() throws Exception {
    try (History history = open()) {
      for (int i = 0; i < 4500; i++) {
        journal.append(Fixes.row(7, "tag", i));
        if (i % 900 == 899) {
          history.flush(null);
        }
      }
      List<Double> read = new ArrayList<>();
      var span = new HistoryReader.Span(0, Long.MAX_VALUE);
      try (HistoryReader reader = history.reader()) {
        var page = reader.firstPage(span, "tag");
        for (; !page.isEmpty(); page = reader.pageAfter(page.get(page.size() - 1), span, "tag")) {
          page.forEach(stored -> read.add(stored.row().x()));
        }
      }
      assertThat(read).hasSize(4500).isSorted().doesNotHaveDuplicates();
    }
  }
}

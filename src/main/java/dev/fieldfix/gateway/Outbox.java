package dev.fieldfix.gateway;

import dev.fieldfix.model.Log;
import java.sql.SQLException;
import java.util.List;

/**
 * The fixes that the broker has yet to acknowledge. It is only a place in the sequence of fixes:
 * recent ones come from the journal, and older ones from the history, so nothing is written twice.
 */
final class Outbox {
  /** The fixes between two places, without those that other gateways heard. */
  record Parcel(long from, long end, long gone, List<FixRow> rows) {}

  private final Journal journal;
  private final History history;
  private final Trouble gap;
  private boolean inherited;
  private long place;
  private long delivered;
  private long dropped;

  Outbox(Journal journal, History history, Log log) {
    this.journal = journal;
    this.history = history;
    gap = new Trouble(log);
  }

  /** Returns the number of the first fix that is not acknowledged. */
  synchronized long place() {
    if (!inherited && history.firstId().isPresent()) {
      inherited = true;
      place = history.inheritedBacklog() > 0 ? -history.inheritedBacklog() : place;
    }
    return place;
  }

  /** Returns the oldest fixes that wait. They are returned again until they are acknowledged. */
  Parcel peek(int most) {
    long from = place();
    Journal.Batch recent = journal.read(from, most);
    if (recent.first() > from && history.firstId().isPresent()) {
      long offset = history.firstId().getAsLong();
      try (HistoryReader reader = history.reader()) {
        List<HistoryReader.Stored> stored =
            reader.byId(from + offset, recent.first() + offset, most);
        if (!stored.isEmpty()) {
          long end = stored.get(stored.size() - 1).id() + 1 - offset;
          return parcel(from, end, stored.stream().map(HistoryReader.Stored::row).toList());
        }
      } catch (SQLException e) {
        gap.raise("cannot read the fixes that wait for the broker: " + e.getMessage());
      }
    }
    return parcel(from, recent.end(), recent.rows());
  }

  private static Parcel parcel(long from, long end, List<FixRow> rows) {
    return new Parcel(
        from, end, end - from - rows.size(), rows.stream().filter(FixRow::isLocal).toList());
  }

  synchronized void acknowledge(Parcel parcel) {
    if (parcel.from() != place()) {
      return;
    }
    place = parcel.end();
    delivered += parcel.rows().size();
    dropped += parcel.gone();
    if (parcel.gone() > 0) {
      gap.raise(
          parcel.gone()
              + " fixes left the history before the broker took them;"
              + " raise max_megabytes in [history] to ride out a longer outage");
    } else if (place == journal.end()) {
      gap.clear("the broker has caught up");
    }
  }

  long backlog() {
    return journal.end() - place();
  }

  synchronized long delivered() {
    return delivered;
  }

  synchronized long dropped() {
    return dropped;
  }
}

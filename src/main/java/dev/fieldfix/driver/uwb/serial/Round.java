package dev.fieldfix.driver.uwb.serial;

/** One record from a module: the ranges of one tag at one time. Its parser reuses it. */
final class Round {
  static final int CAPACITY = 255;
  static final long NO_TIME = -1;

  /** The {@link ModuleIds id} of the common end, or {@link ModuleIds#NONE} if not printed. */
  int from;

  /** Whether the common end is surely the module itself, and not a tag that it overhears. */
  boolean own;

  /** The module's 32-bit count of milliseconds, or {@link #NO_TIME}. */
  long millis;

  /** Whether this is the previous measurement, reported again. */
  boolean repeat;

  int size;
  private final Entry[] entries = new Entry[CAPACITY];

  /** A range to one anchor. What the module does not report is NaN. */
  static final class Entry {
    int to;
    double metres;
    double rxPowerDbm;
    double firstPathPowerDbm;
    double x;
    double y;
    double z;

    void place(double xMetres, double yMetres, double zMetres) {
      x = xMetres;
      y = yMetres;
      z = zMetres;
    }
  }

  Round() {
    for (int i = 0; i < CAPACITY; i++) {
      entries[i] = new Entry();
    }
  }

  /** Starts a record that names neither its tag nor a time. */
  void begin() {
    begin(ModuleIds.NONE, true, NO_TIME);
  }

  void begin(int from, boolean own, long millis) {
    this.from = from;
    this.own = own;
    this.millis = millis;
    repeat = false;
    size = 0;
  }

  /** Adds an entry. Parsers keep within the capacity. */
  Entry add(int to, double metres) {
    Entry entry = entries[size++];
    entry.to = to;
    entry.metres = metres;
    entry.rxPowerDbm = Double.NaN;
    entry.firstPathPowerDbm = Double.NaN;
    entry.place(Double.NaN, Double.NaN, Double.NaN);
    return entry;
  }

  Entry get(int index) {
    return entries[index];
  }

  /** Returns a hash of the anchors and ranges, whatever their order. */
  long fingerprint() {
    long sum = size;
    for (int i = 0; i < size; i++) {
      long mixed =
          (Double.doubleToLongBits(entries[i].metres) + entries[i].to) * 0x9E3779B97F4A7C15L;
      sum += mixed ^ (mixed >>> 29);
    }
    return sum;
  }
}

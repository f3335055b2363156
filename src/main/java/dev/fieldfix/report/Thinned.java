package dev.fieldfix.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** An evenly spaced sample of a stream of unknown length, in bounded memory. */
public final class Thinned<T> {
  private final int capacity;
  private List<T> kept = new ArrayList<>();
  private long stride = 1;
  private long seen;

  /** Keeps all of a short stream, and from half of {@code capacity} to all of it of a long one. */
  public Thinned(int capacity) {
    this.capacity = capacity;
  }

  public void offer(Supplier<T> item) {
    if (seen++ % stride != 0) {
      return;
    }
    kept.add(item.get());
    if (kept.size() > capacity) {
      List<T> half = new ArrayList<>();
      for (int i = 0; i < kept.size(); i += 2) {
        half.add(kept.get(i));
      }
      kept = half;
      stride *= 2;
    }
  }

  public List<T> items() {
    return kept;
  }
}

package dev.fieldfix.cli.demo;

import com.sun.management.ThreadMXBean;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.ManualClock;
import java.lang.management.ManagementFactory;
import java.util.List;

/** All the nodes of the field, stepped in turn on one thread and one simulated clock. */
final class Simulation {
  private static final long STEP_NANOS = 1_000_000;

  private final ManualClock clock = new ManualClock(0);
  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final Hardware hardware;
  private final List<DemoNode> nodes;

  Simulation(long seed, Log log) {
    hardware = new Hardware(clock, seed);
    nodes =
        Field.MEMBERS.stream().map(member -> DemoNode.start(member, hardware, clock, log)).toList();
  }

  /** Runs every node's drivers and loop until a time, and counts what each allocates. */
  void runUntil(long timeNanos) {
    while (clock.nanos() + STEP_NANOS <= timeNanos) {
      clock.advance(STEP_NANOS);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < nodes.size(); i++) {
        nodes.get(i).running().step();
        long after = threads.getCurrentThreadAllocatedBytes();
        nodes.get(i).witness().countAllocation(after - before);
        before = after;
      }
    }
  }

  long nanos() {
    return clock.nanos();
  }

  Hardware hardware() {
    return hardware;
  }

  /** Returns the nodes, in the order of {@link Field#MEMBERS}. */
  List<DemoNode> nodes() {
    return nodes;
  }
}

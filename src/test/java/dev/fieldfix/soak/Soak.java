package dev.fieldfix.soak;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.radio.RadioCount;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.dw1000.Dw1000Emulator.Bus;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a full node among its neighbours, in rounds that each begin with the same faults, and prints
 * a line of figures for each period. Everything is made before the first step, so that all growth
 * of the heap after that is a fault of the run.
 */
final class Soak implements Outputs, Log {
  private static final int STEPS_A_SECOND = 200;
  private static final int VISITORS_A_RESTART = 4;

  /** The faults of a round are over after this many seconds. */
  private static final int FAULT_SECONDS = 110;

  /**
   * The length of a run and of its parts, in seconds.
   *
   * @param blackout how long all ports and the air fail for, once, a period after the start
   */
  record Plan(int seconds, int period, int round, int visit, int blackout, long capBytes) {
    static final Plan DAY = new Plan(86_400, 3600, 1200, 200, 1800, 16_000_000);
    static final Plan MINUTES = new Plan(360, 120, 120, 30, 0, 1_000_000);
  }

  private final Plan plan;
  private final World world;
  private final FullNode node;
  private final List<Peer> residents = new ArrayList<>();
  private final List<Peer> visitors = new ArrayList<>();
  private final List<Peer.Board> visitorBoards;
  private final List<Ledger> ledgers = new ArrayList<>();
  private final List<String> lines = new ArrayList<>(10_000);
  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private Ledger ledger;

  private Soak(Plan plan, Path folder) throws IOException {
    this.plan = plan;
    world = new World(plan.seconds);
    for (int i = 0; i < plan.seconds / plan.period; i++) {
      ledgers.add(new Ledger(world));
    }
    ledger = ledgers.get(0);
    node = new FullNode(world, folder, plan.capBytes, this, this);
    for (int i = 0; i < World.MASTS.size(); i++) {
      Body mast = World.MASTS.get(i);
      residents.add(new Peer(world, World.MAST_IDS.get(i), mast, board(mast), 0.2));
    }
    Body rover = world.rover();
    residents.add(new Peer(world, "rover", rover, board(rover), 4));
    List<Body> spots = List.of(Body.at(15, 3, 1), Body.at(26, 12, 1), Body.at(14, 21, 1));
    visitorBoards = spots.stream().map(this::board).toList();
    for (int i = 0, id = 0; i < plan.seconds / plan.visit; i++) {
      id += i % VISITORS_A_RESTART == 1 ? 0 : 1;
      int spot = id % spots.size();
      visitors.add(new Peer(world, "visitor-" + id, spots.get(spot), visitorBoards.get(spot), 4));
    }
  }

  /** Takes {@code day} or {@code minutes}, and a folder to record in. */
  public static void main(String[] args) throws IOException {
    Soak soak = new Soak(args[0].equals("day") ? Plan.DAY : Plan.MINUTES, Path.of(args[1]));
    System.out.println("heap at the start: " + heapBytes());
    soak.run();
    soak.node.running.summary().forEach(System.out::println);
    soak.node.assembly.close();
    System.out.println(soak.node.recording.describe());
    System.out.println("violations: " + soak.node.chip.violations());
    System.out.println("counters wrapped: " + soak.node.countersHaveWrapped());
    soak.lines.forEach(line -> System.out.println("warning: " + line));
  }

  private Peer.Board board(Body body) {
    Air.Station antenna = world.radio.join();
    world.radio.connect(antenna, node.antenna);
    return new Peer.Board(world.uwb.add(body), antenna);
  }

  private void run() {
    for (int period = 0; period < ledgers.size(); period++) {
      ledger = ledgers.get(period);
      count(-1);
      for (int i = 0; i < plan.period; i++) {
        runSecond(period * plan.period + i);
      }
      count(1);
      System.out.println("period " + ledger);
    }
  }

  private void count(int sign) {
    ledger.frames += sign * node.radio.count(RadioCount.ACCEPTED);
    ledger.nmeaBytes += sign * node.nmea.bytes;
    ledger.mavlinkBytes += sign * node.mavlink.bytes;
    ledger.cpuNanos += sign * threads.getCurrentThreadCpuTime();
    ledger.heapBytes += sign * heapBytes();
  }

  private void runSecond(int second) {
    long heapBefore = heapBytes();
    long linesBefore = ledger.lines;
    boolean reconnecting = applyFaults(second);
    Peer visitor = visitors.get(second / plan.visit);
    for (int i = 0; i < visitorBoards.size(); i++) {
      // Frames would pile up in the air for a board that is off.
      visitorBoards.get(i).link().partition(visitorBoards.get(i) == visitor.board ? 0 : 2);
    }
    for (int step = 0; step < STEPS_A_SECOND; step++) {
      world.clock.advance(World.SECOND / STEPS_A_SECOND);
      long nowNanos = world.clock.nanos();
      node.running.step();
      for (int i = 0; i < residents.size(); i++) {
        residents.get(i).step(nowNanos);
      }
      visitor.step(nowNanos);
    }
    if (!reconnecting && ledger.lines == linesBefore) {
      ledger.quietHeapBytes += heapBytes() - heapBefore;
    }
  }

  /** Sets the hardware's state for a second, and returns whether a port may be reopened in it. */
  private boolean applyFaults(int second) {
    int at = second % plan.round;
    boolean blackout = within(second - plan.period - FAULT_SECONDS, 0, plan.blackout);
    boolean silence = blackout || within(at, 80, 88);
    boolean moduleOut = silence || within(at, 20, 35);
    if (moduleOut != world.moduleOut) {
      world.moduleOut = moduleOut;
      node.module.setPlugged(!moduleOut);
    }
    world.hiddenMasts = within(at, 25, 35) ? 2 : 0;
    if (at == 45) {
      node.chip.brownOut();
    } else if (at == 50) {
      node.chip.deafen();
    }
    node.chip.setBus(silence ? Bus.STUCK_LOW : Bus.SOUND);
    node.converter.setPlugged(!blackout && !within(at, 55, 62));
    node.antenna.partition(silence || within(at, 40, 58) ? 1 : 0);
    node.nmea.plugged = !blackout && !within(at, 30, 34);
    node.mavlink.plugged = !blackout && !within(at, 32, 36);
    world.engineRuns = at < 100 || within(at, 300, 600);
    return moduleOut || !node.mavlink.plugged;
  }

  private static boolean within(int second, int from, int until) {
    return second >= from && second < until;
  }

  /** Exact with no collector and no thread-local buffers, and it counts every thread. */
  private static long heapBytes() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @Override
  public synchronized void warning(String message) {
    ledger.lines++;
    lines.add(message);
  }

  @Override
  public void onFix(Fix fix) {
    ledger.onFix(fix);
  }

  @Override
  public void onRange(Range range) {
    ledger.onRange(range);
  }

  @Override
  public void onLevel(Level level) {
    ledger.onLevel(level);
  }

  @Override
  public void onBelief(Belief belief) {
    ledger.onBelief(belief);
  }
}

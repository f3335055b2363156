package dev.fieldfix.sim;

import dev.fieldfix.model.Clock;
import dev.fieldfix.model.RadioLink;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * A simulated radio medium, with seeded loss, delay and reordering. By default every station hears
 * every other at once. Safe for any thread, and it allocates only while its queues grow.
 */
public final class Air {
  /** Like a socket's buffer: what a station leaves unread beyond this is lost. */
  private static final int INBOX_FRAMES = 8192;

  private final Clock clock;
  private final SplittableRandom random;
  private final List<Station> stations = new ArrayList<>();
  private final ArrayDeque<Packet> spare = new ArrayDeque<>();
  private int frameBytes = 64;
  private long airNanosPerByte;
  private double dutyCycle = 1;
  private double loss;
  private long delayNanos;
  private long spreadNanos;
  private double reachMetres = Double.POSITIVE_INFINITY;
  private boolean listed;
  private int reserved;
  private long bytesSent;
  private long framesSent;

  public Air(Clock clock, long seed) {
    this.clock = clock;
    random = new SplittableRandom(seed);
  }

  /** Sets the kind of link, before any station joins. The default is 64 bytes and no air time. */
  public synchronized Air link(int maxFrameBytes, long nanosPerByte, double duty) {
    frameBytes = maxFrameBytes;
    airNanosPerByte = nanosPerByte;
    dutyCycle = duty;
    return this;
  }

  /** Sets the chance that a station misses a frame. */
  public synchronized Air loss(double probability) {
    loss = probability;
    return this;
  }

  /** Delays each delivery by a time between two limits. Unequal limits reorder frames. */
  public synchronized Air delay(long leastNanos, long mostNanos) {
    delayNanos = leastNanos;
    spreadNanos = mostNanos - leastNanos;
    return this;
  }

  /** Sets how far a frame carries. */
  public synchronized Air reach(double metres) {
    reachMetres = metres;
    return this;
  }

  /** Makes room for so many deliveries at once. Call it after {@link #link} and before any join. */
  public synchronized Air reserve(int deliveries) {
    reserved = deliveries;
    while (spare.size() < deliveries) {
      spare.push(new Packet(frameBytes));
    }
    return this;
  }

  /** Adds a station whose place does not matter. */
  public Station join() {
    return join(Body.at(0, 0, 0));
  }

  public synchronized Station join(Body body) {
    Station station = new Station(body);
    stations.add(station);
    return station;
  }

  /** Lets two stations hear each other. After the first call, only such pairs do. */
  public synchronized void connect(Station one, Station other) {
    listed = true;
    if (!one.neighbours.contains(other)) {
      one.neighbours.add(other);
      other.neighbours.add(one);
    }
  }

  public synchronized long bytesSent() {
    return bytesSent;
  }

  public synchronized long framesSent() {
    return framesSent;
  }

  private synchronized void broadcast(Station from, byte[] frame, int length) {
    bytesSent += length;
    framesSent++;
    long nowNanos = clock.nanos();
    List<Station> audience = listed ? from.neighbours : stations;
    for (int i = 0; i < audience.size(); i++) {
      Station to = audience.get(i);
      if (from.reaches(to, nowNanos) && (loss == 0 || random.nextDouble() >= loss)) {
        Packet packet = spare.isEmpty() ? new Packet(frameBytes) : spare.pop();
        System.arraycopy(frame, 0, packet.bytes, 0, length);
        packet.length = length;
        packet.order = framesSent;
        packet.dueNanos = nowNanos + length * airNanosPerByte + delayNanos;
        packet.dueNanos += spreadNanos > 0 ? random.nextLong(spreadNanos) : 0;
        to.inbox.add(packet);
      }
    }
  }

  private synchronized int deliver(Station to, byte[] into) {
    Packet packet = to.inbox.peek();
    if (packet == null || packet.dueNanos > clock.nanos()) {
      return 0;
    }
    spare.push(to.inbox.remove());
    int length = Math.min(packet.length, into.length);
    System.arraycopy(packet.bytes, 0, into, 0, length);
    return length;
  }

  private static final class Packet {
    final byte[] bytes;
    int length;
    long dueNanos;
    long order;

    Packet(int capacity) {
      bytes = new byte[capacity];
    }

    static int byArrival(Packet one, Packet other) {
      int byTime = Long.compare(one.dueNanos, other.dueNanos);
      return byTime != 0 ? byTime : Long.compare(one.order, other.order);
    }
  }

  /** One radio on this air. */
  public final class Station implements RadioLink {
    private final Body body;
    private final List<Station> neighbours = new ArrayList<>();
    private final PriorityQueue<Packet> inbox =
        new PriorityQueue<>(Math.max(1, reserved), Packet::byArrival);
    private volatile int partition;
    private volatile boolean closed;

    private Station(Body body) {
      this.body = body;
    }

    /** Moves this station to a partition, and only those in it hear it. All start in 0. */
    public void partition(int number) {
      partition = number;
    }

    @Override
    public boolean send(byte[] frame, int length) {
      if (length > frameBytes) {
        throw new IllegalArgumentException(length + " bytes exceed the link's " + frameBytes);
      }
      if (!closed) {
        broadcast(this, frame, length);
      }
      return !closed;
    }

    @Override
    public int receive(byte[] into) {
      return deliver(this, into);
    }

    @Override
    public int maxFrameBytes() {
      return frameBytes;
    }

    @Override
    public long airTimeNanos(int length) {
      return length * airNanosPerByte;
    }

    @Override
    public double dutyCycle() {
      return dutyCycle;
    }

    @Override
    public int poll(long nowNanos) {
      return 0;
    }

    @Override
    public boolean isWorking() {
      return !closed;
    }

    @Override
    public String describe() {
      return "simulated radio";
    }

    @Override
    public void close() {
      closed = true;
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean reaches(Station to, long nowNanos) {
      return to != this
          && !to.closed
          && to.partition == partition
          && to.inbox.size() < INBOX_FRAMES
          && (Double.isInfinite(reachMetres) || body.distanceTo(to.body, nowNanos) <= reachMetres);
    }
  }
}

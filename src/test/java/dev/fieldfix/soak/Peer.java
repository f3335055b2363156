package dev.fieldfix.soak;

import dev.fieldfix.driver.uwb.dw1000.Dw1000;
import dev.fieldfix.estimate.cooperative.onboard.CooperativeLocator;
import dev.fieldfix.estimate.cooperative.onboard.CooperativeSettings;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.node.FixedLocator;
import dev.fieldfix.node.NodeLoop;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.dw1000.Dw1000Emulator;

/**
 * A neighbour from its start to its end: the real loop, radio, cooperation and DW1000 driver, sized
 * small. Its levels are worked out and not sampled, and it tracks no source.
 */
final class Peer {
  private static final double LEVEL_SIGMA_DECIBELS = 1;
  private static final int CAPACITY = 10;

  /** The chips, which outlast a restart. */
  record Board(Dw1000Emulator chip, Air.Station link) {}

  final Board board;
  private final World world;
  private final Body body;
  private final NodeLoop loop;
  private final Dw1000 uwb;
  private final Level level = new Level();
  private long second;

  Peer(World world, String id, Body body, Board board, double exchangesASecond) {
    this.world = world;
    this.body = body;
    this.board = board;
    Names names = new Names(CAPACITY);
    int self = names.intern(id);
    Site site = world.survey(names, CAPACITY);
    SiteRadio radio = world.radioOn(board.link, names).peers(CAPACITY).node(self);
    loop =
        NodeLoop.builder(self, names, world.clock, outputs -> locator(self, site, outputs))
            .radio(radio)
            .fixInterval(World.SECOND / 2)
            .heartbeat(World.SECOND / 2)
            .queueCapacity(16)
            .build();
    uwb = world.dw1000(board.chip, exchangesASecond, self, names, loop.inputs(), Log.NONE);
    level.node = self;
    level.channel = names.intern(World.CHANNEL);
    level.floorDecibels = World.NOISE_DECIBELS;
  }

  void step(long nowNanos) {
    uwb.poll(nowNanos);
    if (nowNanos / World.SECOND != second) {
      second = nowNanos / World.SECOND;
      listen(second * World.SECOND - World.SECOND / 2);
    }
    loop.doWork();
  }

  private void listen(long timeNanos) {
    level.timeNanos = timeNanos;
    level.bound = world.engineRuns ? Level.Bound.NONE : Level.Bound.AT_FLOOR;
    level.decibels =
        (world.engineRuns ? world.engine.decibelsAt(body, timeNanos) : World.NOISE_DECIBELS)
            + LEVEL_SIGMA_DECIBELS * world.gaussian();
    loop.inputs().onLevel(level);
  }

  private Locator locator(int self, Site site, Outputs outputs) {
    if (site.indexOf(self) >= 0) {
      return new FixedLocator(self, body.x(0), body.y(0), body.z(0));
    }
    var settings = CooperativeSettings.of(World.SPACE).withNeighbours(CAPACITY).withParticles(16);
    return new CooperativeLocator(self, site, settings, outputs, unused -> new Lost(self));
  }

  /** Leaves all the work to cooperation, since a tracker for each visitor would fill the heap. */
  private record Lost(int self) implements Locator {
    @Override
    public void locate(long timeNanos, Fix into) {
      into.setLost(timeNanos, self);
    }
  }
}

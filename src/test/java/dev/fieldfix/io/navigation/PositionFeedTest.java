package dev.fieldfix.io.navigation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.driver.outlet.UdpOutlet;
import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Outlet;
import dev.fieldfix.model.Status;
import dev.fieldfix.testing.Allocation;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PositionFeedTest {
  private static final long MILLISECOND = 1_000_000;
  private final List<String> said = new ArrayList<>();
  private final Fix fix = Wire.fix(0, 1, 2, 3);
  private long now = Wire.NOON;

  private final Protocol listener =
      new Protocol() {
        @Override
        public boolean sendFix(Fix sent, Outlet outlet) {
          return said.add(sent.status.label() + sent.resets);
        }

        @Override
        public boolean sendLoss(long nowNanos, Outlet outlet) {
          return said.add("loss");
        }
      };

  private static PositionFeed feed(double rate, boolean coasting, Protocol protocol, Outlet to) {
    var policy = new PositionFeed.Policy(rate, coasting, 1000 * MILLISECOND);
    return new PositionFeed(Wire.SELF, policy, protocol, to);
  }

  /** Publishes a fix that keeps its coordinates whatever its status, and polls for a while. */
  private void publish(PositionFeed feed, Status status, int milliseconds) {
    fix.timeNanos = now;
    fix.status = status;
    feed.onFix(fix);
    for (int i = 0; i < milliseconds; i++) {
      feed.poll(now += MILLISECOND);
    }
  }

  private void publishEach(PositionFeed feed, String statuses) {
    for (String status : statuses.split(" ")) {
      publish(feed, Status.valueOf(status), 100);
    }
  }

  @Test
  void lostAndAmbiguousAreLossesAndEachRecoveryCountsAsAJump() {
    var feed = feed(10, true, listener, new Wire());
    publishEach(feed, "LOST OK COASTING OK LOST OK AMBIGUOUS OK");
    fix.resets++;
    publishEach(feed, "OK");
    feed.close();
    assertThat(String.join(" ", said))
        .isEqualTo("loss ok0 coasting0 ok0 loss ok1 loss ok2 ok3 loss");
  }

  @Test
  void aPredictionIsWithheldUnlessItIsWanted() {
    publishEach(feed(10, false, listener, new Wire()), "OK COASTING OK");
    assertThat(said).containsExactly("ok0", "loss", "ok0");
  }

  @Test
  void aLossBetweenTwoSendingsIsSaidAtOnceAndStillCountsAsAJump() {
    var feed = feed(1, true, listener, new Wire());
    publishEach(feed, "OK LOST");
    assertThat(said).containsExactly("ok0", "loss");
    publish(feed, Status.OK, 0);
    publish(feed, Status.LOST, 0);
    publish(feed, Status.OK, 900);
    assertThat(said).containsExactly("ok0", "loss", "ok2");
  }

  @Test
  void aLoopThatStopsLosesItsPositionAndASourceIsNoPosition() {
    var feed = feed(10, true, listener, new Wire());
    publish(feed, Status.OK, 1500);
    fix.node = Fix.SOURCE;
    publish(feed, Status.OK, 1000);
    assertThat(said).containsExactly("ok0", "loss", "loss");
  }

  @Test
  void aFastNodeIsThinnedToTheRateAndOneAtTheRateLosesNothing() {
    var feed = feed(10, true, listener, new Wire());
    for (int i = 0; i < 1000; i++) {
      publish(feed, Status.OK, 10);
    }
    assertThat(said).hasSizeBetween(100, 101);
    publish(feed, Status.OK, 500);
    said.clear();
    for (int i = 0; i < 100; i++) {
      publish(feed, Status.OK, i % 2 == 0 ? 80 : 120);
    }
    assertThat(said).hasSize(100);
  }

  @Test
  void withoutAPositionMavlinkSendsOnlyItsHeartbeat() {
    var wire = new Wire();
    var feed = feed(50, false, new Mavlink(1, 197, 0, null), wire);
    for (int i = 0; i < 10; i++) {
      publishEach(feed, "LOST AMBIGUOUS COASTING");
    }
    assertThat(wire.messages).hasSize(3).allMatch(frame -> frame[7] == 0 && frame[17] == 3);
  }

  @Test
  void neitherProtocolAllocatesOnItsWayToASocket() throws Exception {
    var origin = new GeoOrigin(47, 8, 400);
    try (var reader = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      for (Protocol protocol : List.of(new Nmea(origin, 47), new Mavlink(1, 197, 30, origin))) {
        var outlet = new UdpOutlet((InetSocketAddress) reader.getLocalSocketAddress(), Log.NONE);
        try (var feed = feed(50, true, protocol, outlet)) {
          Runnable cycle =
              () -> {
                publish(feed, Status.OK, 50);
                publish(feed, Status.LOST, 50);
              };
          assertThat(Allocation.bytes(200, cycle)).isZero();
          assertThat(feed.describe()).doesNotContain(" 0 positions").endsWith(" 0 dropped");
        }
      }
    }
  }
}

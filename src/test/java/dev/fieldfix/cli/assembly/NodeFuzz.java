package dev.fieldfix.cli.assembly;

import static dev.fieldfix.testing.FuzzTarget.require;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.radio.KeyHolder;
import dev.fieldfix.testing.FuzzTarget;
import java.io.IOException;
import java.util.List;

/** Whatever neighbours with the key say, a whole node goes on and publishes only real numbers. */
public final class NodeFuzz implements FuzzTarget, Outputs {
  private static final String[] PEERS = {"A0", "A1", "N2", "N3"};

  @Override
  public List<byte[]> seeds() throws IOException {
    return KeyHolder.scripts();
  }

  @Override
  public void accept(byte[] input) {
    var link = new KeyHolder();
    var names = new Names(16);
    var site = new Site(4, false);
    site.put(names.intern("A0"), 0, 3, 0);
    site.put(names.intern("A1"), 4, 3, 0);
    try (var assembly =
        new NodeAssembly(NodePlan.of("me", site, Space.PLANE), names, link.clock, Log.NONE)) {
      assembly.radio(link.radio(names)).loop().output(this);
      RunningNode node = assembly.assemble();
      var range = new Range();
      link.play(
          input,
          () -> {
            for (int i = 0; i < PEERS.length; i++) {
              double metres = Math.hypot(4 * i - 4, 3);
              node.loop()
                  .inputs()
                  .onRange(
                      range.set(
                          link.clock.nanos(), assembly.self(), Names.keyOf(PEERS[i]), metres));
            }
            node.step();
          });
    }
  }

  @Override
  public void onFix(Fix fix) {
    boolean real = Double.isFinite(fix.x + fix.y + fix.covXx + fix.covXy + fix.covYy);
    require(
        fix.status == Status.LOST || (real && fix.covXx > 0 && fix.covYy > 0), "an impossible fix");
  }
}

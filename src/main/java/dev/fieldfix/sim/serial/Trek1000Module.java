package dev.fieldfix.sim.serial;

/** A TREK1000 tag with the id 0, or its clone that never sets the mask. It takes no commands. */
public final class Trek1000Module extends EmulatedModule {
  private final boolean clone;
  private final double[] metres = new double[4];

  public Trek1000Module(UwbScene scene, boolean zeroMaskClone) {
    super(scene, 115_200);
    clone = zeroMaskClone;
  }

  @Override
  void range(long timeNanos) {
    int mask = 0;
    for (int slot = 0; slot < metres.length; slot++) {
      metres[slot] = scene.measure(slot, timeNanos);
      mask |= Double.isNaN(metres[slot]) ? 0 : 1 << slot;
    }
    if (clone) {
      print("mc ", 0, 0).padded(uptimeMillis(timeNanos), 8).text(" t0:0 0000\r\n$NKT0,");
      for (double range : metres) {
        (Double.isNaN(range) ? out.text("null") : out.twoDecimals(range)).put(',');
      }
      out.text("LO=[no solution]\r\n");
    } else {
      print("mc ", mask, 0).hex(uptimeMillis(timeNanos), 8, false).text(" t0:0\r\n");
      print("mr ", mask, -0.2).text("40514051 t0:0\r\n");
    }
  }

  private Transmitter print(String kind, int mask, double biasMetres) {
    out.text(kind).hex(mask, 2, false).put(' ');
    for (double range : metres) {
      long missing = clone ? -1 : 0;
      out.hex(Double.isNaN(range) ? missing : Math.round((range + biasMetres) * 1000), 8, false)
          .put(' ');
    }
    return out.hex(rounds() * 4, 4, false).put(' ').hex(rounds(), 2, false).put(' ');
  }
}

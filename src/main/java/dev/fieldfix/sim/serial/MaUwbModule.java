package dev.fieldfix.sim.serial;

/** A Makerfabs MaUWB tag with the id 1. */
public final class MaUwbModule extends CommandModule {
  private static final int SLOTS = 8;

  private final boolean newer;
  private final int[] ids = new int[SLOTS];
  private final long[] centimetres = new long[SLOTS];
  private boolean reporting;

  /**
   * Makes a module.
   *
   * @param newer whether the firmware fills slots in turn and lists their anchors, without powers
   */
  public MaUwbModule(UwbScene scene, boolean newer, boolean reporting) {
    super(scene);
    this.newer = newer;
    this.reporting = reporting;
  }

  @Override
  void obey(String command) {
    if (command.matches("AT\\+SETRPT=[01]")) {
      reporting = command.endsWith("1");
      out.text("OK\r\n");
    } else {
      out.text(command.equals("AT?") ? "OK\r\n" : "ERROR\r\n");
    }
  }

  @Override
  void range(long timeNanos) {
    if (!reporting) {
      return;
    }
    int mask = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      int id = !newer ? slot : slot < scene.anchors.size() ? scene.anchors.get(slot).address() : -1;
      double metres = scene.measure(id, timeNanos);
      ids[slot] = Double.isNaN(metres) ? -1 : id;
      centimetres[slot] = Math.round(metres * 100);
      mask |= ids[slot] < 0 ? 0 : 1 << slot;
    }
    out.text("AT+RANGE=tid:1,mask:").hex(mask, 2, true).text(",seq:").number(rounds() % 256);
    for (int slot = 0; slot < SLOTS; slot++) {
      out.text(slot == 0 ? ",range:(" : ",").number(centimetres[slot]);
    }
    out.text(newer ? "),ancid:(" : "),rssi:(");
    for (int slot = 0; slot < SLOTS; slot++) {
      (newer ? out.number(ids[slot]) : out.twoDecimals(ids[slot] < 0 ? 0 : -77.93))
          .text(slot < SLOTS - 1 ? "," : ")\r\n");
    }
  }
}

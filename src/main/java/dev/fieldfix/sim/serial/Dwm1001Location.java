package dev.fieldfix.sim.serial;

import dev.fieldfix.sim.Body;

/** A DWM1001's last measurement, in each of the forms that it reports. */
final class Dwm1001Location {
  private static final int CHOSEN = 4;
  private static final int QUALITY = 85;

  boolean unplaced;
  private final UwbScene scene;
  private final Transmitter out;
  private final UwbScene.Anchor[] anchors = new UwbScene.Anchor[CHOSEN];
  private final double[] metres = new double[CHOSEN];
  private final Body origin = Body.at(0, 0, 0);
  private int count;
  private long timeNanos;

  Dwm1001Location(UwbScene scene, Transmitter out) {
    this.scene = scene;
    this.out = out;
  }

  /**
   * Picks the four nearest anchors that answer, so set and order change. Returns whether any did.
   */
  boolean measure(long timeNanos) {
    this.timeNanos = timeNanos;
    count = 0;
    for (int i = 0; i < scene.anchors.size(); i++) {
      UwbScene.Anchor anchor = scene.anchors.get(i);
      double range = scene.measure(anchor.address(), timeNanos);
      if (!Double.isNaN(range) && (count < CHOSEN || range < metres[CHOSEN - 1])) {
        count = Math.min(count + 1, CHOSEN);
        int at = count - 1;
        for (; at > 0 && metres[at - 1] > range; at--) {
          metres[at] = metres[at - 1];
          anchors[at] = anchors[at - 1];
        }
        metres[at] = range;
        anchors[at] = anchor;
      }
    }
    return count > 0;
  }

  void printPlain() {
    for (int i = 0; i < count; i++) {
      out.hex(anchors[i].address(), 4, true).put('[');
      print(configured(i)).text("]=").twoDecimals(metres[i]).put(' ');
    }
    if (count >= 3) {
      out.text("le_us=3387 est[");
      print(scene.tag).put(',').number(QUALITY).put(']');
    }
    out.text("\r\n");
  }

  void printCsv() {
    out.text("DIST,").number(count);
    for (int i = 0; i < count; i++) {
      out.text(",AN").number(i).put(',').hex(anchors[i].address(), 4, true).put(',');
      print(configured(i)).put(',').twoDecimals(metres[i]);
    }
    if (count >= 3) {
      out.put(',');
      printPosition();
    } else {
      out.text("\r\n");
    }
  }

  void printPosition() {
    if (count >= 3) {
      out.text("POS,");
      print(scene.tag).put(',').number(QUALITY).text("\r\n");
    }
  }

  void printOverheard() {
    out.text("POS,0,4CAD,");
    (count >= 3 ? print(scene.tag) : out.text("nan,nan,nan")).text(",0,x08\r\n");
  }

  void sendPosition() {
    out.put(0x41).put(13);
    send(scene.tag);
  }

  void sendRanges() {
    out.put(0x49).put(1 + 20L * count).put(count);
    for (int i = 0; i < count; i++) {
      out.littleEndian(anchors[i].address(), 2)
          .littleEndian(Math.round(metres[i] * 1000), 4)
          .put(100);
      send(configured(i));
    }
  }

  private Body configured(int index) {
    return unplaced ? origin : anchors[index].body();
  }

  private Transmitter print(Body body) {
    out.twoDecimals(body.x(timeNanos)).put(',').twoDecimals(body.y(timeNanos)).put(',');
    return out.twoDecimals(body.z(timeNanos));
  }

  private void send(Body body) {
    out.littleEndian(Math.round(body.x(timeNanos) * 1000), 4);
    out.littleEndian(Math.round(body.y(timeNanos) * 1000), 4);
    out.littleEndian(Math.round(body.z(timeNanos) * 1000), 4).put(QUALITY);
  }
}

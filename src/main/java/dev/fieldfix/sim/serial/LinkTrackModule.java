package dev.fieldfix.sim.serial;

/** A Nooploop LinkTrack tag with the id 1. It streams one kind of frame, and takes no commands. */
public final class LinkTrackModule extends EmulatedModule {
  /** The output chosen in the vendor's program. */
  public enum Frame {
    TAG_0,
    NODE_2,
    NODE_3
  }

  /** Reserved bytes hold anything, so here they look like the start of a frame. */
  private static final int RESERVED = 0x55;

  private final Frame frame;
  private final double[] metres = new double[256];

  public LinkTrackModule(UwbScene scene, Frame frame) {
    super(scene, 921_600);
    this.frame = frame;
  }

  @Override
  void range(long timeNanos) {
    int count = 0;
    for (int id = 0; id < metres.length; id++) {
      metres[id] = scene.measure(id, timeNanos);
      count += Double.isNaN(metres[id]) ? 0 : 1;
    }
    long millis = uptimeMillis(timeNanos);
    out.takeSum();
    out.put(0x55);
    switch (frame) {
      case TAG_0 -> {
        out.put(1).put(1).put(2).fill(0, 18);
        for (int id = 0; id < 8; id++) {
          out.littleEndian(Math.round(metres[id] * 1000), 3);
        }
        out.fill(RESERVED, 62)
            .littleEndian(millis, 4)
            .littleEndian(millis + 777, 4)
            .fill(RESERVED, 11);
      }
      case NODE_2 -> {
        out.put(4).littleEndian(120 + 13L * count, 2).put(2).put(1).littleEndian(millis + 777, 4);
        out.fill(RESERVED, 92).littleEndian(millis, 4).fill(RESERVED, 12).put(count);
        blocks(6);
      }
      case NODE_3 -> {
        out.put(5).littleEndian(22 + 7L * count, 2).put(2).put(1).littleEndian(millis, 4);
        out.littleEndian(millis + 777, 4).fill(RESERVED, 6).put(count);
        blocks(0);
      }
    }
    out.put(out.takeSum());
  }

  private void blocks(int extraBytes) {
    for (int id = 0; id < metres.length; id++) {
      if (!Double.isNaN(metres[id])) {
        out.put(1).put(id).littleEndian(Math.round(metres[id] * 1000), 3);
        out.put(164).put(160).fill(RESERVED, extraBytes);
      }
    }
  }
}

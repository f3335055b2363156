package dev.fieldfix.io.recording;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Range;
import java.nio.ByteBuffer;

/**
 * Each input's bytes, with every bit of every field. A reader throws an unchecked exception for
 * bytes that no writer makes.
 */
final class Records {
  private static final int HEARD = 1;
  private static final int HAS_SIGMA = 2;
  private static final int HAS_POWERS = 4;
  private static final Level.Bound[] BOUNDS = Level.Bound.values();
  private static final Belief.Kind[] KINDS = Belief.Kind.values();

  private Records() {}

  static void put(ByteBuffer out, Range range) {
    boolean sigma = !Double.isNaN(range.sigmaMetres);
    boolean powers = !Double.isNaN(range.rxPowerDbm) || !Double.isNaN(range.firstPathPowerDbm);
    out.putLong(range.timeNanos).putInt(range.from).putInt(range.to).putDouble(range.metres);
    out.put(
        (byte) ((range.heard ? HEARD : 0) | (sigma ? HAS_SIGMA : 0) | (powers ? HAS_POWERS : 0)));
    if (sigma) {
      out.putDouble(range.sigmaMetres);
    }
    if (powers) {
      out.putDouble(range.rxPowerDbm).putDouble(range.firstPathPowerDbm);
    }
  }

  static void get(ByteBuffer in, Range range) {
    range.set(in.getLong(), in.getInt(), in.getInt(), in.getDouble());
    int flags = in.get();
    range.heard = (flags & HEARD) != 0;
    if ((flags & HAS_SIGMA) != 0) {
      range.sigmaMetres = in.getDouble();
    }
    if ((flags & HAS_POWERS) != 0) {
      range.rxPowerDbm = in.getDouble();
      range.firstPathPowerDbm = in.getDouble();
    }
  }

  static void put(ByteBuffer out, MotionInput motion) {
    out.putLong(motion.timeNanos).putInt(motion.node).put((byte) (motion.acceleration ? 1 : 0));
    out.putDouble(motion.x).putDouble(motion.y).putDouble(motion.z);
  }

  static void get(ByteBuffer in, MotionInput motion) {
    motion.timeNanos = in.getLong();
    motion.node = in.getInt();
    motion.acceleration = in.get() != 0;
    motion.x = in.getDouble();
    motion.y = in.getDouble();
    motion.z = in.getDouble();
  }

  static void put(ByteBuffer out, Level level) {
    out.putLong(level.timeNanos).putInt(level.node).putInt(level.channel);
    out.put((byte) level.bound.ordinal()).putDouble(level.decibels).putDouble(level.floorDecibels);
    out.putDouble(level.x).putDouble(level.y).putDouble(level.positionVariance);
  }

  static void get(ByteBuffer in, Level level) {
    level.timeNanos = in.getLong();
    level.node = in.getInt();
    level.channel = in.getInt();
    level.bound = BOUNDS[in.get()];
    level.decibels = in.getDouble();
    level.floorDecibels = in.getDouble();
    level.x = in.getDouble();
    level.y = in.getDouble();
    level.positionVariance = in.getDouble();
  }

  static void put(ByteBuffer out, Belief belief) {
    out.putLong(belief.timeNanos).putInt(belief.node).put((byte) belief.kind.ordinal());
    out.putShort((short) belief.stamp);
    out.putDouble(belief.x).putDouble(belief.y).putDouble(belief.z);
    out.putDouble(belief.vx).putDouble(belief.vy).putDouble(belief.vz);
    put(out, belief.own);
    put(out, belief.shared);
    out.putDouble(belief.offsetMetres)
        .putDouble(belief.noiseMetres)
        .putDouble(belief.noisePerMetre);
    for (int i = 0; i < Belief.ROUTES; i++) {
      out.putShort((short) belief.routeTags[i]).put((byte) belief.routeHops[i]);
    }
    out.put((byte) belief.placeCount);
    for (int i = 0; i < belief.placeCount; i++) {
      Belief.Place place = belief.places[i];
      out.putDouble(place.x).putDouble(place.y).putDouble(place.z).putDouble(place.metres);
      out.putShort((short) place.tag).put((byte) place.hops);
    }
  }

  static void get(ByteBuffer in, Belief belief) {
    belief.timeNanos = in.getLong();
    belief.node = in.getInt();
    belief.kind = KINDS[in.get()];
    belief.stamp = in.getShort();
    belief.x = in.getDouble();
    belief.y = in.getDouble();
    belief.z = in.getDouble();
    belief.vx = in.getDouble();
    belief.vy = in.getDouble();
    belief.vz = in.getDouble();
    belief.own.set(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
    belief.shared.set(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
    belief.offsetMetres = in.getDouble();
    belief.noiseMetres = in.getDouble();
    belief.noisePerMetre = in.getDouble();
    for (int i = 0; i < Belief.ROUTES; i++) {
      belief.routeTags[i] = in.getShort();
      belief.routeHops[i] = in.get();
    }
    belief.placeCount = Byte.toUnsignedInt(in.get());
    for (int i = 0; i < belief.placeCount; i++) {
      Belief.Place place = belief.places[i];
      place.x = in.getDouble();
      place.y = in.getDouble();
      place.z = in.getDouble();
      place.metres = in.getDouble();
      place.tag = in.getShort();
      place.hops = in.get();
    }
  }

  private static void put(ByteBuffer out, Belief.Spread spread) {
    out.putDouble(spread.xx).putDouble(spread.xy).putDouble(spread.yy).putDouble(spread.zz);
  }
}

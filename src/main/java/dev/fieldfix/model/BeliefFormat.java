package dev.fieldfix.model;

/**
 * Packs a {@link Belief}, but for its node and time, into bits, most significant first. A value
 * beyond its field is clamped, and whatever is read is finite. An instance serves one thread and
 * does not allocate. The layout is in docs/cooperation.md.
 */
public final class BeliefFormat {
  /** The size of the longest belief. */
  public static final int MAX_BYTES = 40;

  private static final int VERSION = 1;
  private static final Belief.Kind[] KINDS = Belief.Kind.values();
  private static final double MILLIMETRE = 0.001;
  private static final double SPEED_STEP = 0.002;
  private static final double OFFSET_STEP = 0.0005;
  private static final double ORIGIN_STEP = 1;

  /** Standard deviations are sent as logarithms, from this to 2^20 times as much. */
  private static final double LEAST_SIGMA = 0.0005;

  private static final double SIGMA_SPAN = 20 * Math.log(2);

  private byte[] bytes = new byte[0];
  private int position;
  private int end;
  private long pending;
  private int pendingBits;

  /** Writes a belief and returns its length, at most {@link #MAX_BYTES}. */
  public int write(Belief belief, byte[] into, int offset) {
    start(into, offset, MAX_BYTES);
    put(VERSION, 2);
    put(belief.kind.ordinal(), 3);
    put(belief.stamp, Belief.STAMP_BITS);
    if (belief.kind.isGaussian()) {
      writeGaussian(belief);
    } else {
      writePlaces(belief);
    }
    put(0, (Byte.SIZE - pendingBits) % Byte.SIZE);
    return position - offset;
  }

  /** Reads a belief. Returns false if it has another version, or the wrong length. */
  public boolean read(byte[] from, int offset, int length, Belief into) {
    start(from, offset, length);
    long version = take(2);
    int kind = (int) take(3);
    if (version != VERSION || kind >= KINDS.length) {
      return false;
    }
    into.kind = KINDS[kind];
    into.stamp = (int) take(Belief.STAMP_BITS);
    into.placeCount = 0;
    if (into.kind.isGaussian()) {
      readGaussian(into);
    } else if (!readPlaces(into)) {
      return false;
    }
    return position == end;
  }

  private void writeGaussian(Belief belief) {
    putSigned(belief.x, MILLIMETRE, 37);
    putSigned(belief.y, MILLIMETRE, 37);
    putSigned(belief.z, MILLIMETRE, 25);
    putSigned(belief.vx, SPEED_STEP, 15);
    putSigned(belief.vy, SPEED_STEP, 15);
    putSigned(belief.vz, SPEED_STEP, 14);
    putSpread(belief.own, 9);
    putSpread(belief.shared, 11);
    putSigned(belief.offsetMetres, OFFSET_STEP, 13);
    putSigma(belief.noiseMetres, 11);
    putSigma(belief.noisePerMetre, 11);
    for (int i = 0; i < Belief.ROUTES; i++) {
      put(belief.routeTags[i], 10);
      put(Math.min(belief.routeHops[i], Belief.UNREACHABLE), 5);
    }
  }

  private void readGaussian(Belief into) {
    into.x = takeSigned(MILLIMETRE, 37);
    into.y = takeSigned(MILLIMETRE, 37);
    into.z = takeSigned(MILLIMETRE, 25);
    into.vx = takeSigned(SPEED_STEP, 15);
    into.vy = takeSigned(SPEED_STEP, 15);
    into.vz = takeSigned(SPEED_STEP, 14);
    takeSpread(into.own, 9);
    takeSpread(into.shared, 11);
    into.offsetMetres = takeSigned(OFFSET_STEP, 13);
    into.noiseMetres = takeSigma(11);
    into.noisePerMetre = takeSigma(11);
    for (int i = 0; i < Belief.ROUTES; i++) {
      into.routeTags[i] = (int) take(10);
      into.routeHops[i] = (int) take(5);
    }
  }

  /** Places are steps from a common origin, and the step is the finest that reaches them all. */
  private void writePlaces(Belief belief) {
    put(belief.placeCount, 3);
    if (belief.placeCount == 0) {
      return;
    }
    Belief.Place first = belief.places[0];
    double x = putSigned(first.x, ORIGIN_STEP, 27);
    double y = putSigned(first.y, ORIGIN_STEP, 27);
    double z = putSigned(first.z, ORIGIN_STEP, 15);
    double reach = 0;
    for (int i = 0; i < belief.placeCount; i++) {
      Belief.Place place = belief.places[i];
      reach = Math.max(reach, Math.max(Math.abs(place.x - x), Math.abs(place.y - y)));
      reach = Math.max(reach, Math.max(2 * Math.abs(place.z - z), place.metres / 2));
    }
    int scale = 0;
    while (scale < 15 && Math.scalb(MILLIMETRE, scale) * 1023 < reach) {
      scale++;
    }
    put(scale, 4);
    double step = Math.scalb(MILLIMETRE, scale);
    for (int i = 0; i < belief.placeCount; i++) {
      Belief.Place place = belief.places[i];
      putSigned(place.x - x, step, 11);
      putSigned(place.y - y, step, 11);
      putSigned(place.z - z, step, 10);
      put(clamp(Math.round(place.metres / step), 0, 2047), 11);
      put(place.tag, 10);
      put(Math.min(place.hops, 15), 4);
    }
  }

  private boolean readPlaces(Belief into) {
    int count = (int) take(3);
    if (count == 0 || count > Belief.MAX_PLACES) {
      return count == 0;
    }
    into.placeCount = count;
    double x = takeSigned(ORIGIN_STEP, 27);
    double y = takeSigned(ORIGIN_STEP, 27);
    double z = takeSigned(ORIGIN_STEP, 15);
    double step = Math.scalb(MILLIMETRE, (int) take(4));
    for (int i = 0; i < count; i++) {
      Belief.Place place = into.places[i];
      place.x = x + takeSigned(step, 11);
      place.y = y + takeSigned(step, 11);
      place.z = z + takeSigned(step, 10);
      place.metres = take(11) * step;
      place.tag = (int) take(10);
      place.hops = (int) take(4);
    }
    return true;
  }

  /** The correlation goes through a tangent, which keeps the width of a thin ellipse. */
  private void putSpread(Belief.Spread spread, int bits) {
    putSigma(Math.sqrt(spread.xx), bits);
    putSigma(Math.sqrt(spread.yy), bits);
    putSigma(Math.sqrt(spread.zz), bits);
    double area = Math.sqrt(Math.max(1e-30, spread.xx * spread.yy - spread.xy * spread.xy));
    double tangent = spread.xy / area;
    putSigned(Math.cbrt(tangent), Math.scalb(8.0, -bits), bits);
  }

  private void takeSpread(Belief.Spread into, int bits) {
    double sx = takeSigma(bits);
    double sy = takeSigma(bits);
    double sz = takeSigma(bits);
    double root = takeSigned(Math.scalb(8.0, -bits), bits);
    double tangent = root * root * root;
    into.set(sx * sx, sx * sy * tangent / Math.sqrt(1 + tangent * tangent), sy * sy, sz * sz);
  }

  private void putSigma(double sigma, int bits) {
    double share = Math.log(Math.max(1, sigma / LEAST_SIGMA)) / SIGMA_SPAN;
    put(clamp(Math.round(Math.scalb(share, bits)), 0, (1L << bits) - 1), bits);
  }

  private double takeSigma(int bits) {
    return LEAST_SIGMA * Math.exp(SIGMA_SPAN * take(bits) / (1 << bits));
  }

  /** Returns the value that a reader will get. */
  private double putSigned(double value, double step, int bits) {
    long most = (1L << (bits - 1)) - 1;
    long steps = clamp(Math.round(value / step), -most, most);
    put(steps, bits);
    return steps * step;
  }

  private double takeSigned(double step, int bits) {
    return (take(bits) << (Long.SIZE - bits) >> (Long.SIZE - bits)) * step;
  }

  private static long clamp(long value, long least, long most) {
    return Math.max(least, Math.min(most, value));
  }

  private void start(byte[] array, int offset, int length) {
    bytes = array;
    position = offset;
    end = offset + length;
    pendingBits = 0;
  }

  private void put(long value, int bits) {
    pending = pending << bits | (value & ((1L << bits) - 1));
    pendingBits += bits;
    while (pendingBits >= Byte.SIZE) {
      pendingBits -= Byte.SIZE;
      bytes[position++] = (byte) (pending >>> pendingBits);
    }
  }

  /** Gives zeros past the end, which {@link #read} then notices. */
  private long take(int bits) {
    while (pendingBits < bits) {
      pending = pending << Byte.SIZE | (position < end ? bytes[position] & 0xFF : 0);
      position++;
      pendingBits += Byte.SIZE;
    }
    pendingBits -= bits;
    return pending >>> pendingBits & ((1L << bits) - 1);
  }
}

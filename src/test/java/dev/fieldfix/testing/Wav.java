package dev.fieldfix.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Makes WAV files of 1,000 frames a second, with a chunk of odd size on each side of the data. */
public final class Wav {
  private Wav() {}

  /** Returns 100 Hz at a level in dB re full scale, on a bias. */
  public static IntToDoubleFunction tone(double decibels) {
    return i -> 0.1 + Math.sqrt(2) * Math.pow(10, decibels / 20) * Math.sin(0.2 * Math.PI * i);
  }

  public static byte[] pcm16(int frames, IntToDoubleFunction... columns) {
    return of(16, false, false, frames, columns);
  }

  public static byte[] of(
      int bits, boolean floating, boolean extensible, int frames, IntToDoubleFunction... columns) {
    int frameBytes = columns.length * bits / 8;
    short code = (short) (floating ? 3 : 1);
    ByteBuffer out = ByteBuffer.allocate(200 + frames * frameBytes).order(ByteOrder.LITTLE_ENDIAN);
    out.put("RIFF....WAVEfmt ".getBytes(US_ASCII)).putInt(extensible ? 40 : 16);
    out.putShort(extensible ? (short) 0xFFFE : code).putShort((short) columns.length);
    out.putInt(1000).putInt(1000 * frameBytes).putShort((short) frameBytes).putShort((short) bits);
    if (extensible) {
      out.putShort((short) 22).putShort((short) bits).putInt(0).putShort(code).put(new byte[14]);
    }
    out.put("note".getBytes(US_ASCII)).putInt(3).put("odd\0data".getBytes(US_ASCII));
    out.putInt(frames * frameBytes);
    for (int i = 0; i < frames; i++) {
      for (IntToDoubleFunction column : columns) {
        long word = encode(column.applyAsDouble(i), bits, floating);
        for (int shift = 0; shift < bits; shift += 8) {
          out.put((byte) (word >> shift));
        }
      }
    }
    out.put("note".getBytes(US_ASCII)).putInt(3).put("odd\0".getBytes(US_ASCII));
    return Arrays.copyOf(out.putInt(4, out.position() - 8).array(), out.position());
  }

  private static long encode(double value, int bits, boolean floating) {
    if (floating) {
      return bits == 32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
    }
    long full = 1L << (bits - 1);
    return Math.max(-full, Math.min(full - 1, Math.round(value * full))) + (bits == 8 ? 128 : 0);
  }
}

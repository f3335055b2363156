package dev.fieldfix.hal;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/**
 * alsa-lib, direct-mapped so that a call allocates nothing. A failed call returns minus the error
 * number. Counts are declared as {@code int}, for the reason that {@link Libc} gives.
 */
final class Asound {
  static final int STREAM_CAPTURE = 1;
  static final int NONBLOCK = 1;
  static final int FORMAT_S32_LE = 10;
  static final int ACCESS_RW_INTERLEAVED = 3;

  static {
    Native.register(Asound.class, "libasound.so.2");
    // The library would print each failure itself. Any C function that ignores its arguments will
    // do as a handler, and needs no call back into Java.
    snd_lib_error_set_handler(
        NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("getpid"));
  }

  private Asound() {}

  static native int snd_lib_error_set_handler(Pointer handler);

  static native int snd_pcm_open(Pointer handleOut, String name, int stream, int mode);

  static native int snd_pcm_set_params(
      Pointer pcm, int format, int access, int channels, int rate, int resample, int bufferMicros);

  static native int snd_pcm_prepare(Pointer pcm);

  static native int snd_pcm_start(Pointer pcm);

  static native int snd_pcm_readi(Pointer pcm, Pointer into, int frames);

  static native int snd_pcm_close(Pointer pcm);
}

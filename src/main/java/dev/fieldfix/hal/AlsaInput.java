package dev.fieldfix.hal;

import com.sun.jna.Pointer;

/**
 * A capture device through alsa-lib. Unlike Java Sound, it takes any ALSA name and tells an overrun
 * from a lost device.
 */
public final class AlsaInput implements AudioInput {
  private static final int BUFFER_MICROS = 200_000;
  private static final int MOST_SAMPLES = 16_384;
  private static final int OVERRUN = 32;
  private static final int SUSPENDED = 86;

  private final NativeBuffer samples = new NativeBuffer(MOST_SAMPLES * Integer.BYTES);
  private final Pointer pcm;
  private final int channels;
  private boolean closed;

  private AlsaInput(Pointer pcm, int channels) {
    this.pcm = pcm;
    this.channels = channels;
  }

  /** Returns the way to open a device such as {@code plughw:CARD=Device}. */
  public static Opener opener(String device) {
    return (rateHertz, channels) -> {
      try {
        return open(device, rateHertz, channels);
      } catch (LinkageError e) {
        throw new DeviceException("alsa-lib does not load; install the package libasound2", e);
      }
    };
  }

  @Override
  public int read(int[] into) {
    if (closed) {
      return -1;
    }
    int room = Math.min(into.length, MOST_SAMPLES) / channels;
    int frames = Asound.snd_pcm_readi(pcm, samples.pointer, room);
    if (frames == -OVERRUN || frames == -SUSPENDED) {
      return Asound.snd_pcm_prepare(pcm) < 0 || Asound.snd_pcm_start(pcm) < 0 ? -1 : 0;
    }
    if (frames < 0) {
      return frames == -Libc.EAGAIN || frames == -Libc.EINTR ? 0 : -1;
    }
    for (int i = 0; i < frames * channels; i++) {
      into[i] = samples.bytes.getInt(i * Integer.BYTES);
    }
    return frames;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      Asound.snd_pcm_close(pcm);
    }
  }

  private static AlsaInput open(String device, int rateHertz, int channels) {
    var handle = new NativeBuffer(Long.BYTES);
    int result =
        Asound.snd_pcm_open(handle.pointer, device, Asound.STREAM_CAPTURE, Asound.NONBLOCK);
    if (result < 0) {
      throw new DeviceException(
          "ALSA device '%s' does not open (%s); %s"
              .formatted(device, Libc.strerror(-result), remedy(-result)));
    }
    var input = new AlsaInput(handle.pointer.getPointer(0), channels);
    result =
        Asound.snd_pcm_set_params(
            input.pcm,
            Asound.FORMAT_S32_LE,
            Asound.ACCESS_RW_INTERLEAVED,
            channels,
            rateHertz,
            1,
            BUFFER_MICROS);
    if (result < 0 || Asound.snd_pcm_start(input.pcm) < 0) {
      input.close();
      throw new DeviceException(
          ("ALSA device '%s' does not give %d channels of 32 bits at %d Hz; name it with plughw:,"
                  + " or change rate and columns")
              .formatted(device, channels, rateHertz));
    }
    return input;
  }

  private static String remedy(int errno) {
    return switch (errno) {
      case Libc.EACCES, Libc.EPERM -> "join the group audio and log in again";
      case Libc.EBUSY, Libc.EAGAIN -> "stop the program that records from it";
      default -> "'arecord -L' lists the names, for a user in the group audio";
    };
  }
}

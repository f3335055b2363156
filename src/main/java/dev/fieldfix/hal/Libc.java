package dev.fieldfix.hal;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/**
 * The C library, direct-mapped so that a call allocates nothing. A failed call returns -1, and
 * {@link #errno} then says why.
 *
 * <p>Sizes and requests are declared as {@code int}. That is their width on 32-bit systems, and on
 * 64-bit ones libffi widens them to the register. A Java {@code long} would take two registers on
 * 32-bit ARM and displace every later argument.
 */
final class Libc {
  static final int O_RDWR = 0x2;
  static final int O_NONBLOCK = 0x800;
  static final int O_CLOEXEC = 0x80000;

  static final int AF_UNIX = 1;
  static final int AF_INET = 2;
  static final int SOCK_DGRAM = 2;
  static final int SOCK_NONBLOCK = O_NONBLOCK;
  static final int SOCK_CLOEXEC = O_CLOEXEC;
  static final int MSG_DONTWAIT = 0x40;
  static final int MSG_NOSIGNAL = 0x4000;

  static final int EPERM = 1;
  static final int ENOENT = 2;
  static final int EINTR = 4;
  static final int ENXIO = 6;
  static final int EAGAIN = 11;
  static final int EACCES = 13;
  static final int EBUSY = 16;
  static final int ENODEV = 19;
  static final int EADDRINUSE = 98;

  static {
    Native.register(Libc.class, Platform.C_LIBRARY_NAME);
  }

  private Libc() {}

  /** Returns the error number of this thread's last call. */
  static int errno() {
    return Native.getLastError();
  }

  /** Allocates. */
  static native String strerror(int errno);

  /** Allocates. */
  static native int open(String path, int flags);

  static native int close(int descriptor);

  static native int flock(int descriptor, int operation);

  static native int ioctl(int descriptor, int request, Pointer argument);

  static native int read(int descriptor, Pointer into, int length);

  static native int write(int descriptor, Pointer bytes, int length);

  static native int socket(int family, int type, int protocol);

  static native int bind(int descriptor, Pointer address, int addressLength);

  static native int getsockname(int descriptor, Pointer address, Pointer addressLength);

  static native int setsockopt(int descriptor, int level, int option, Pointer value, int length);

  static native int sendto(
      int descriptor, Pointer bytes, int length, int flags, Pointer address, int addressLength);

  static native int recv(int descriptor, Pointer into, int length, int flags);
}

package dev.fieldfix.hal;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Zeroed native memory for {@link Libc}, filled through one view in the machine's byte order. */
final class NativeBuffer {
  /** Holding this keeps the memory from being freed. */
  final Pointer pointer;

  final ByteBuffer bytes;

  NativeBuffer(int size) {
    Memory memory = new Memory(size);
    memory.clear();
    pointer = memory;
    bytes = memory.getByteBuffer(0, size).order(ByteOrder.nativeOrder());
  }

  /** Returns the address as the kernel's 64-bit fields hold it: unsigned on 32-bit systems. */
  long address() {
    long address = Pointer.nativeValue(pointer);
    return Native.POINTER_SIZE == Integer.BYTES ? address & 0xFFFF_FFFFL : address;
  }
}

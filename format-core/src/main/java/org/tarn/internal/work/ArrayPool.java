package org.tarn.internal.work;

import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.tarn.codec.TileType;

/** Arrays of values between uses. One frame set is usually shaped like the last. */
public final class ArrayPool {
  /** A smaller array is cheaper to allocate than to look up. */
  private static final int LEAST_LENGTH = 1 << 10;

  private record Shape(TileType type, int length) {
    long bytes() {
      return (long) type.width() * length;
    }
  }

  private final Map<Shape, ArrayDeque<Object>> spare = new HashMap<>();
  private final long mostBytes;
  private long spareBytes;

  public ArrayPool() {
    this(Memory.AHEAD);
  }

  public ArrayPool(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  /** Returns an array of exactly this length, with any contents. */
  public Object take(TileType type, int length) {
    if (length >= LEAST_LENGTH) {
      Shape shape = new Shape(type, length);
      synchronized (this) {
        ArrayDeque<Object> arrays = spare.get(shape);
        if (arrays != null && !arrays.isEmpty()) {
          spareBytes -= shape.bytes();
          return arrays.pop();
        }
      }
    }
    return switch (type) {
      case F32 -> new float[length];
      case F64 -> new double[length];
      case I32, GRID -> new int[length];
      case I64 -> new long[length];
      case BYTES -> new byte[length];
    };
  }

  public synchronized void give(TileType type, Object array) {
    Shape shape = new Shape(type, Array.getLength(array));
    if (shape.length() < LEAST_LENGTH || shape.bytes() > mostBytes) {
      return;
    }
    if (spareBytes + shape.bytes() > mostBytes) {
      spare.clear();
      spareBytes = 0;
    }
    spare.computeIfAbsent(shape, key -> new ArrayDeque<>()).push(array);
    spareBytes += shape.bytes();
  }
}

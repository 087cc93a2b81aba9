package org.tarn.internal.write;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.ParityGroup.Shape;

/**
 * Parity that waits for the end of a unit. An attachment is one unit of any size, so what would not
 * fit in a few megabytes waits in a temporary file.
 */
final class WaitingParity {
  private static final int MOST_IN_MEMORY = 16 << 20;

  private final ArrayDeque<Entry> entries = new ArrayDeque<>();
  private long bytesInMemory;
  private @Nullable FileChannel spill;

  /** Parity in memory, or else at a position of the temporary file. */
  private record Entry(Shape shape, @Nullable ByteBuffer parity, long position) {}

  void add(Shape shape, byte[] parity) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(parity);
    if (bytesInMemory + parity.length <= MOST_IN_MEMORY) {
      bytesInMemory += parity.length;
      entries.add(new Entry(shape, bytes, 0));
      return;
    }
    FileChannel file = spill();
    entries.add(new Entry(shape, null, file.position()));
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  Shape firstShape() {
    return entries.getFirst().shape();
  }

  @SuppressWarnings("ByteBufferBackingArray") // Each buffer is the whole of its array.
  byte[] removeFirst() throws IOException {
    Entry entry = entries.removeFirst();
    ByteBuffer parity = entry.parity();
    if (parity == null) {
      parity = ByteBuffer.allocate(entry.shape().checksumBytes() + entry.shape().parityBytes());
      while (parity.hasRemaining()) {
        if (spill().read(parity, entry.position() + parity.position()) < 0) {
          throw new EOFException("the temporary file of parity became shorter");
        }
      }
    } else {
      bytesInMemory -= parity.capacity();
    }
    if (entries.isEmpty() && spill != null) {
      spill.close();
      spill = null;
    }
    return parity.array();
  }

  private FileChannel spill() throws IOException {
    if (spill == null) {
      spill =
          FileChannel.open(
              Files.createTempFile("tarn-", ".parity"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return spill;
  }
}

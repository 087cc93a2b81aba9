package org.tarn.formats.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A buffered stream that knows its position, can look ahead and reads binary numbers. */
public final class ByteInput extends BlockStream {
  /** The most bytes that {@link #take} and {@link #peek} give at once. */
  public static final int WINDOW = 1 << 16;

  private final InputStream in;
  private final byte[] buffer = new byte[2 * WINDOW];
  private final ByteBuffer view = ByteBuffer.wrap(buffer);
  private int start;
  private int end;
  private long seen;
  private @Nullable IOException fault;

  /** Wraps a stream. Numbers are big-endian until {@link #order} is called. */
  public ByteInput(InputStream in) {
    this.in = in;
  }

  /** Sets the byte order of numbers. */
  public void order(ByteOrder order) {
    view.order(order);
  }

  /** Returns the offset of the next byte. */
  public long position() {
    return seen - (end - start);
  }

  /** Returns how many bytes the stream has given; at its end, its length. */
  public long bytesSeen() {
    return seen;
  }

  /** Returns whether no byte is left. */
  public boolean atEnd() throws IOException {
    return !fill(1);
  }

  /** Returns the next bytes, fewer at the end or before a cut, and does not consume them. */
  public byte[] peek(int count) throws IOException {
    try {
      fill(count);
    } catch (EOFException cut) {
      // Thrown again when a read gets there.
      fault = cut;
    }
    return Arrays.copyOfRange(buffer, start, Math.min(end, start + count));
  }

  /** Consumes bytes and returns a view of them that is valid until the next call. */
  public ByteBuffer take(int count) throws IOException {
    if (!fill(count)) {
      throw new EOFException();
    }
    start += count;
    return view.limit(start).position(start - count);
  }

  /** Reads a 32-bit integer. */
  public int readInt() throws IOException {
    return take(Integer.BYTES).getInt();
  }

  /** Reads a 64-bit integer. */
  public long readLong() throws IOException {
    return take(Long.BYTES).getLong();
  }

  /** Passes over bytes, or throws {@link EOFException}. */
  public void discard(long count) throws IOException {
    for (long left = count; left > 0; left -= WINDOW) {
      take((int) Math.min(left, WINDOW));
    }
  }

  @Override
  public int read() throws IOException {
    return fill(1) ? buffer[start++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (start == end && length >= WINDOW / 4) {
      return pull(target, offset, Math.min(length, 4 * WINDOW));
    }
    if (!fill(1)) {
      return -1;
    }
    int count = Math.min(length, end - start);
    System.arraycopy(buffer, start, target, offset, count);
    start += count;
    return count;
  }

  private boolean fill(int count) throws IOException {
    if (end - start >= count) {
      return true;
    }
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    while (end < count) {
      int read = pull(buffer, end, buffer.length - end);
      if (read < 0) {
        return false;
      }
      end += read;
    }
    return true;
  }

  private int pull(byte[] target, int offset, int length) throws IOException {
    if (fault != null) {
      throw fault;
    }
    int read = in.read(target, offset, length);
    seen += Math.max(read, 0);
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

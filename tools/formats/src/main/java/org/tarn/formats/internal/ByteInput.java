package org.tarn.formats.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.FormatException;

/** A buffered stream that knows its position, can look ahead and reads binary numbers. */
public final class ByteInput extends BlockStream {
  /** The most bytes that {@link #take} and {@link #peek} give at once. */
  public static final int WINDOW = 1 << 16;

  private static final int MAX_MARKED = 1 << 30;

  private final InputStream in;
  private byte[] buffer = new byte[2 * WINDOW];
  private ByteBuffer view = ByteBuffer.wrap(buffer);
  private int start;
  private int end;
  private int mark = -1;
  private long seen;
  private @Nullable IOException fault;
  private @Nullable OutputStream copy;

  /** Wraps a stream. Numbers are big-endian until {@link #order} is called. */
  public ByteInput(InputStream in) {
    this.in = in;
  }

  /** Has every byte that is not yet consumed written to a stream too, once, as it arrives. */
  public void copyTo(OutputStream out) throws IOException {
    out.write(buffer, start, end - start);
    copy = out;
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

  /** Keeps the bytes from here on, until the next mark or a return to this one. */
  public void markFrame() {
    mark = start;
  }

  /** Returns a view of the bytes consumed since the mark, valid until the next call. */
  public ByteBuffer sinceMark() {
    return ByteBuffer.wrap(buffer, mark, start - mark).slice().order(view.order());
  }

  /** Makes the marked bytes the next ones again. They are not read from the stream twice. */
  public void returnToMark() {
    start = mark;
    mark = -1;
  }

  /** Returns whether the stream itself has reported damage, as a decompressor does. */
  public boolean isStreamDamaged() {
    return fault instanceof FormatException;
  }

  /** Throws the stream's own report of damage again, if there was one. */
  public void requireUndamagedStream() throws FormatException {
    if (fault instanceof FormatException damage) {
      throw damage;
    }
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
    if (start == end && length >= WINDOW / 4 && mark < 0) {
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
    int first = mark < 0 ? start : mark;
    if (first > 0) {
      System.arraycopy(buffer, first, buffer, 0, end - first);
      end -= first;
      start -= first;
      mark = Math.min(mark, 0);
    }
    if (count > buffer.length - start) {
      if (start > MAX_MARKED) {
        throw new OutOfMemoryError("a marked frame does not fit an array");
      }
      buffer = Arrays.copyOf(buffer, start + Math.max(start / 2, 2 * WINDOW));
      view = ByteBuffer.wrap(buffer).order(view.order());
    }
    while (end - start < count) {
      int read = pull(buffer, end, Math.min(buffer.length - end, 2 * WINDOW));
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
    try {
      int read = in.read(target, offset, length);
      seen += Math.max(read, 0);
      if (copy != null && read > 0) {
        copy.write(target, offset, read);
      }
      return read;
    } catch (FormatException damage) {
      fault = damage;
      throw damage;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

package org.tarn.formats.internal.recipe;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;

/** Buffers the bytes that a recipe gives, and widens them for UTF-16 and UTF-32. */
public final class Output {
  final byte[] buffer = new byte[1 << 15];
  private final OutputStream sink;
  private int size;
  private CodeUnit unit = CodeUnit.BYTE;
  private int codePoint;
  private int missing;

  public Output(OutputStream sink) {
    this.sink = sink;
  }

  /** Returns where in the buffer the caller is to put a few bytes. */
  int reserve(int count) throws IOException {
    if (count > buffer.length - size) {
      flush();
    }
    size += count;
    return size - count;
  }

  void put(int value) throws IOException {
    buffer[reserve(1)] = (byte) value;
  }

  void put(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      int count = Math.min(bytes.remaining(), buffer.length);
      bytes.get(buffer, reserve(count), count);
    }
  }

  void put(ValueText text) throws IOException {
    if (text.length() > buffer.length) {
      put(ByteBuffer.wrap(text.bytes(), 0, text.length()));
    } else {
      System.arraycopy(text.bytes(), 0, buffer, reserve(text.length()), text.length());
    }
  }

  void blanks(int count) throws IOException {
    for (int at = reserve(count); at < size; at++) {
      buffer[at] = ' ';
    }
  }

  void setUnit(CodeUnit next) throws IOException {
    finish();
    unit = next;
  }

  /** Passes on all bytes. */
  public void finish() throws IOException {
    flush();
    if (missing > 0) {
      throw notUtf8();
    }
  }

  private void flush() throws IOException {
    int count = size;
    size = 0;
    if (unit == CodeUnit.BYTE) {
      sink.write(buffer, 0, count);
      return;
    }
    byte[] wide = new byte[count * unit.width()];
    int length = 0;
    for (int i = 0; i < count; i++) {
      if (take(buffer[i] & 0xFF)) {
        unit.store(wide, length, codePoint);
        length += unit.width();
      }
    }
    sink.write(wide, 0, length);
  }

  /** Returns whether a byte of UTF-8 completes a code point. */
  private boolean take(int next) throws DamagedPayloadException {
    int ones = Integer.numberOfLeadingZeros(~next << 24);
    if ((ones == 1) != (missing > 0) || ones > 4) {
      throw notUtf8();
    }
    codePoint = (ones == 1 ? codePoint << 6 : 0) | (next & (0x7F >> ones));
    missing = ones == 1 ? missing - 1 : Math.max(0, ones - 1);
    return missing == 0;
  }

  private static DamagedPayloadException notUtf8() {
    return new DamagedPayloadException("text that is to be widened is not UTF-8");
  }
}

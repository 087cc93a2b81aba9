package org.tarn.formats.internal.dcd;

import java.io.IOException;
import java.nio.ByteOrder;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Signatures;

/** Fortran records: bytes between two copies of their length, of 4 or 8 bytes in either order. */
final class RecordInput {
  final ByteOrder order;
  final int markerWidth;
  private final ReadContext context;
  private final ByteInput in;
  private long length;

  RecordInput(ReadContext context) throws IOException {
    this.context = context;
    in = context.in();
    byte[] head = in.peek(12);
    markerWidth = markerWidth(head);
    order = head[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    in.order(order);
  }

  /** Returns the width of the marker that starts a DCD file, or 0 if this is no DCD file. */
  static int markerWidth(byte[] head) {
    for (int width = 4; width <= 8; width += 4) {
      String zeros = "00".repeat(width - 1);
      if (Content.at(head, width).isPresent()
          && (Signatures.hasHex(head, 0, "54" + zeros)
              || Signatures.hasHex(head, 0, zeros + "54"))) {
        return width;
      }
    }
    return 0;
  }

  /** Starts a record whose length must lie in a range, and returns the length. */
  long begin(String what, long least, long most) throws IOException {
    long offset = in.position();
    length = marker();
    if (length < least || length > most) {
      String expected = least == most ? Long.toString(least) : least + " to " + most;
      throw context.errorAtByte(
          offset, "the record of " + what + " has " + length + " bytes, not " + expected);
    }
    return length;
  }

  void begin(String what, long expected) throws IOException {
    begin(what, expected, expected);
  }

  void end() throws IOException {
    long offset = in.position();
    long closing = marker();
    if (closing != length) {
      throw context.errorAtByte(
          offset, "a record of " + length + " bytes ends with the length " + closing);
    }
  }

  /** Returns whether the marker of a record with this length stands at a distance ahead. */
  boolean hasMarkerAhead(int distance, long expected) throws IOException {
    byte[] ahead = in.peek(Math.min(ByteInput.WINDOW, distance + markerWidth));
    return ahead.length >= distance + markerWidth && isMarker(ahead, distance, expected);
  }

  /** Returns whether the marker of a record with this length stands at an index. */
  boolean isMarker(byte[] bytes, int index, long expected) {
    for (int i = 0; i < markerWidth; i++) {
      int place = order == ByteOrder.LITTLE_ENDIAN ? i : markerWidth - 1 - i;
      if (bytes[index + i] != (byte) (expected >> (8 * place))) {
        return false;
      }
    }
    return true;
  }

  private long marker() throws IOException {
    return markerWidth == 4 ? in.readInt() : in.readLong();
  }
}

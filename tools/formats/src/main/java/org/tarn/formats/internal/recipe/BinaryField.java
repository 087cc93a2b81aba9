package org.tarn.formats.internal.recipe;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;

/**
 * Binary numbers, row after row.
 *
 * @param origin the first component of each row
 * @param addend a channel of whole numbers that are added to the bits, or empty
 * @param fixes what is added to them besides
 */
public record BinaryField(
    Origin origin, int components, int rows, BinaryType type, String addend, ByteBuffer fixes) {
  private static final int MOST_COPIED = 1024;

  /** Creates the field of one number. */
  public BinaryField(Origin origin, BinaryType type) {
    this(origin, 1, 1, type, "", ByteBuffer.allocate(0));
  }

  static BinaryField read(PayloadReader in) throws DamagedPayloadException {
    return new BinaryField(
        Origin.read(in),
        in.varint("a count of components", 1, 65_535),
        in.varint("a count of rows", 1, Integer.MAX_VALUE),
        BinaryType.read(in),
        Texts.read(in),
        in.section());
  }

  public void write(PayloadWriter out) {
    origin.write(out);
    type.write(out.varint(components).varint(rows));
    Fixes.write(fixes, Texts.write(out, addend));
  }

  /** Writes the numbers from a row on, and returns the row that comes next. */
  long render(FrameValues values, RowOrder order, long firstRow, Output out) throws IOException {
    Lane[] lanes = lanes(values, origin.channel());
    Lane[] addends = addend.isEmpty() ? null : lanes(values, addend);
    boolean byAtom = lanes[0].variesByAtom();
    if (lanes[0].isText() || (!byAtom && rows > 1)) {
      throw new DamagedPayloadException(origin + " cannot give " + rows + " rows of numbers");
    }
    if (addends != null && (!addends[0].isInteger() || addends[0].variesByAtom() != byAtom)) {
      throw new DamagedPayloadException(addend + " cannot be added to " + origin);
    }
    int atoms = values.frame().atomCount();
    if (byAtom
        && addends == null
        && !fixes.hasRemaining()
        && order.isEmpty()
        && firstRow + rows <= atoms
        && components <= MOST_COPIED
        && type.isCopyOfSingles(lanes[0])) {
      copySingles(lanes, (int) firstRow, out);
      return firstRow + rows;
    }
    Fixes amounts = new Fixes(fixes);
    for (int row = 0; row < rows; row++) {
      int atom = byAtom ? order.atom(firstRow + row, atoms) : 0;
      for (int i = 0; i < lanes.length; i++) {
        long bits = type.bits(lanes[i], atom) + (addends == null ? 0 : addends[i].integer(atom));
        type.store(out.buffer, out.reserve(type.width()), bits + amounts.next());
      }
    }
    amounts.requireEnd();
    return byAtom ? firstRow + rows : firstRow;
  }

  /** Nearly all bytes of a DCD, TRR or NetCDF file take this path. */
  private void copySingles(Lane[] lanes, int firstAtom, Output out) throws IOException {
    int pitch = components * Float.BYTES;
    for (int done = 0; done < rows; ) {
      int count = Math.min(rows - done, MOST_COPIED / components);
      int at = out.reserve(count * pitch);
      for (int i = 0; i < components; i++) {
        lanes[i].storeSingles(
            firstAtom + done, count, type, out.buffer, at + i * Float.BYTES, pitch);
      }
      done += count;
    }
  }

  private Lane[] lanes(FrameValues values, String channel) throws DamagedPayloadException {
    Lane[] lanes = new Lane[components];
    for (int i = 0; i < components; i++) {
      lanes[i] = values.require(new Origin(channel, origin.index() + i));
    }
    return lanes;
  }
}

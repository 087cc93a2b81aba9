package org.tarn.formats.internal.trr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import org.tarn.formats.internal.ArrayInput;
import org.tarn.formats.internal.BinaryOutput;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.rescue.FrameStart;

/** The integers that start a frame. The precision is not stated, but follows from the sizes. */
final class TrrHeader {
  static final String LAMBDA = "lambda";

  /** Set to {@link #ABSENT} where frames have no box, as opposed to one of zeros. */
  static final String BOX_PROPERTY = "box";

  static final String ABSENT = "absent";

  private static final int MAGIC = 1993;
  private static final byte[] TAG = "GMX_trn_file".getBytes(StandardCharsets.US_ASCII);

  /** The magic number and the tag, with the two lengths before it. */
  static final FrameStart START =
      FrameStart.of(
          ByteBuffer.allocate(3 * Integer.BYTES + TAG.length)
              .putInt(MAGIC)
              .putInt(TAG.length + 1)
              .putInt(TAG.length)
              .put(TAG)
              .array());

  /** The bytes of each block; 0 where it is absent. */
  final Map<Block, Integer> sizes = new EnumMap<>(Block.class);

  int boxSize;
  int atoms;
  int step;

  /** Reads and checks a header, and returns the bytes of one number. */
  int read(ReadContext context) throws IOException {
    long offset = context.in().position();
    int magic = context.in().readInt();
    if (magic != MAGIC) {
      throw context.errorAtByte(offset, "a TRR frame starts with 1993, not " + magic);
    }
    ByteBuffer bytes = context.in().take(72);
    if (bytes.getInt() != TAG.length + 1 || bytes.getInt() != TAG.length) {
      throw context.errorAtByte(offset, "the tag of the frame is damaged");
    }
    bytes.position(bytes.position() + TAG.length);
    long obsolete = bytes.getLong();
    boxSize = bytes.getInt();
    for (Block block : Block.values()) {
      if (block == Block.POSITIONS) {
        obsolete |= bytes.getLong();
      }
      sizes.put(block, bytes.getInt());
    }
    atoms = bytes.getInt();
    step = bytes.getInt();
    if (bytes.getInt() != 0) {
      context.warn("the count of energies, which GROMACS does not use, is not 0 and is not kept");
    }
    if (obsolete != 0) {
      throw context.errorAtByte(offset, "the header has a size for a block that TRR does not use");
    }
    int width = width();
    if (width == 0 || atoms < 0 || atoms > ArrayInput.MAX_ATOMS) {
      throw context.errorAtByte(offset, "the sizes of the blocks do not fit " + atoms + " atoms");
    }
    return width;
  }

  int size(Block block) {
    return sizes.getOrDefault(block, 0);
  }

  private int width() {
    boolean single = fits(Float.BYTES);
    return single == fits(Double.BYTES) ? 0 : single ? Float.BYTES : Double.BYTES;
  }

  private boolean fits(int width) {
    for (Block block : Block.values()) {
      int size = size(block);
      if (size != 0 && size != block.count(atoms) * width) {
        return false;
      }
    }
    return boxSize == 0 || boxSize == 9 * width;
  }

  void write(BinaryOutput out) throws IOException {
    out.putInts(MAGIC, TAG.length + 1, TAG.length);
    out.room(TAG.length).put(TAG);
    out.putInts(0, 0, boxSize);
    for (Block block : Block.values()) {
      if (block == Block.POSITIONS) {
        out.putInts(0, 0);
      }
      out.putInts(size(block));
    }
    out.putInts(atoms, step, 0);
  }
}

package org.tarn.formats.internal.dcd;

import java.nio.ByteBuffer;
import org.tarn.formats.internal.rescue.FrameStart;

/**
 * A DCD frame has no signature, only the lengths of its records. The cell's record shows where a
 * frame starts. Without one, x, y and z look alike, so a frame must start a whole number of frames
 * after the last good one, or with numbers that are clearly nearest to that one's x.
 */
final class DcdStart implements FrameStart {
  private static final int CELL_BYTES = 6 * Double.BYTES;
  private static final int MOST_COMPARED = 256;

  /** With fewer atoms, y or z could be nearest to x by chance. */
  private static final int FEWEST_COMPARED = 10;

  private final RecordInput records;
  private final int marker;
  private final long recordBytes;
  private final int beforeX;
  private final long frameBytes;
  private final float[][] last;
  private boolean hasLast;
  private long lastEnd;

  DcdStart(DcdHeader header, RecordInput records, long firstFrame) {
    this.records = records;
    marker = records.markerWidth;
    int atoms = header.hasFixedAtoms() ? header.free.length : header.atoms;
    recordBytes = (long) Float.BYTES * atoms;
    beforeX = header.has(DcdHeader.HAS_CELL) ? CELL_BYTES + 2 * marker : 0;
    int count =
        3
            + (header.has(DcdHeader.HAS_FOURTH) ? 1 : 0)
            + (header.has(DcdHeader.HAS_CHARGES) ? 1 : 0);
    frameBytes = beforeX + count * (recordBytes + 2L * marker);
    last = new float[3][Math.min(atoms, MOST_COMPARED)];
    lastEnd = firstFrame;
  }

  /** Returns the size of every frame but the first of a file with fixed atoms. */
  long frameBytes() {
    return frameBytes;
  }

  @Override
  public int length() {
    return beforeX + marker + Float.BYTES * last[0].length;
  }

  @Override
  public boolean isAt(byte[] bytes, int index, long offset) {
    if (!records.isMarker(bytes, index + beforeX, recordBytes)) {
      return false;
    }
    if (beforeX > 0
        && !(records.isMarker(bytes, index, CELL_BYTES)
            && records.isMarker(bytes, index + marker + CELL_BYTES, CELL_BYTES))) {
      return false;
    }
    return (beforeX > 0 && recordBytes != CELL_BYTES)
        || (offset - lastEnd) % frameBytes == 0
        || isNearestToX(ByteBuffer.wrap(bytes).order(records.order), index + beforeX + marker);
  }

  private boolean isNearestToX(ByteBuffer bytes, int first) {
    double[] distances = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      for (int atom = 0; atom < last[axis].length; atom++) {
        distances[axis] += Math.abs(bytes.getFloat(first + Float.BYTES * atom) - last[axis][atom]);
      }
    }
    return hasLast
        && last[0].length >= FEWEST_COMPARED
        && 2 * distances[0] < Math.min(distances[1], distances[2]);
  }

  @Override
  public void learn(ByteBuffer frame, long end) {
    lastEnd = end;
    hasLast = frame.limit() == frameBytes;
    for (int axis = 0; hasLast && axis < 3; axis++) {
      int first = (int) (beforeX + axis * (recordBytes + 2L * marker)) + marker;
      for (int atom = 0; atom < last[axis].length; atom++) {
        last[axis][atom] = frame.getFloat(first + Float.BYTES * atom);
      }
    }
  }
}

package org.tarn.papers.bsvlc;

/**
 * One of the eight ways to store a block of differences.
 *
 * @param widths the bytes per difference in each of the structure's sets
 * @param differences how many differences the block has
 */
@SuppressWarnings("ArrayRecordComponent") // Layouts are never compared.
record Layout(Structure structure, boolean explicitSigns, byte[] widths, int differences) {
  /** Returns the shortest layout of the first frames of a matrix of differences. */
  static Layout cheapest(int[] differences, int frames, int atoms, int components) {
    Layout implicit = cheapest(differences, frames, atoms, components, false);
    int count = implicit.differences;
    if (implicit.bytes() <= count + count / 8) {
      return implicit;
    }
    Layout explicit = cheapest(differences, frames, atoms, components, true);
    return explicit.bytes() < implicit.bytes() ? explicit : implicit;
  }

  private static Layout cheapest(
      int[] differences, int frames, int atoms, int components, boolean explicitSigns) {
    // For each set, the OR of numbers that need as many bits as its differences do.
    int series = atoms * components;
    int[] byFrame = new int[frames];
    int[] byCoordinate = new int[series];
    for (int frame = 0; frame < frames; frame++) {
      int any = 0;
      for (int k = 0; k < series; k++) {
        int difference = differences[frame * series + k];
        int bits = explicitSigns ? Math.abs(difference) : (difference ^ difference >> 31) << 1;
        byCoordinate[k] |= bits;
        any |= bits;
      }
      byFrame[frame] = any;
    }
    int count = frames * series;
    Layout best = new Layout(Structure.BLOCK, explicitSigns, widths(byFrame, frames), count);
    for (Layout other :
        new Layout[] {
          new Layout(Structure.FRAME, explicitSigns, widths(byFrame, 1), count),
          new Layout(Structure.ATOM, explicitSigns, widths(byCoordinate, components), count),
          new Layout(Structure.COORDINATE, explicitSigns, widths(byCoordinate, 1), count)
        }) {
      best = other.bytes() < best.bytes() ? other : best;
    }
    return best;
  }

  private static byte[] widths(int[] bits, int perSet) {
    byte[] widths = new byte[bits.length / perSet];
    for (int set = 0; set < widths.length; set++) {
      int any = 1;
      for (int i = set * perSet; i < (set + 1) * perSet; i++) {
        any |= bits[i];
      }
      widths[set] = (byte) (Integer.BYTES - Integer.numberOfLeadingZeros(any) / 8);
    }
    return widths;
  }

  @SuppressWarnings("EnumOrdinal") // The order is that of the frozen bitstream.
  int code() {
    return structure.ordinal() + (explicitSigns ? BlockReader.EXPLICIT_SIGNS : 0);
  }

  int signBytes() {
    return explicitSigns ? (differences + 7) / 8 : 0;
  }

  int numberBytes() {
    int sum = 0;
    for (byte width : widths) {
      sum += width;
    }
    return sum * (differences / widths.length);
  }

  private int bytes() {
    return widths.length + signBytes() + numberBytes();
  }
}

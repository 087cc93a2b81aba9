package org.tarn.standard.gridpack;

import org.tarn.codec.Tile;

/** Chooses the reference and the width that store each column in the fewest bits. */
final class LayoutPlanner {
  private static final int NEW_DESCRIPTOR_BITS = Layout.REFERENCE_BITS + Layout.WIDTH_BITS;
  private static final int MAX_PERIOD = 8;
  private static final int NEVER_FITS = 63;

  /**
   * With few frames, like atoms of several molecules share a descriptor to give this many fields.
   */
  private static final int FIELDS_PER_DESCRIPTOR = 16;

  /** The narrowest field that holds three differences, by the largest of their magnitudes. */
  private static final byte[] TRIPLE_WIDTHS = new byte[Radix.of(Radix.MAX_WIDTH) / 2 + 1];

  static {
    int width = 1;
    for (int magnitude = 0; magnitude < TRIPLE_WIDTHS.length; magnitude++) {
      while (Radix.of(width) / 2 < magnitude) {
        width++;
      }
      TRIPLE_WIDTHS[magnitude] = (byte) width;
    }
  }

  final Layout layout;
  private final int[] values;
  private final int frames;
  private final int row;
  private final int[] fieldsNeeding = new int[NEVER_FITS + 1];
  private final int stride;
  private int sharers;
  private long totalBits;
  private int bestBits;

  LayoutPlanner(Tile tile, Box box, int group) {
    values = tile.ints();
    frames = tile.frames();
    row = tile.atoms() * tile.components();
    layout = new Layout(tile, group, period(tile));
    stride = layout.period * layout.columnsPerAtom;
    totalBits = layout.columns;
    int molecules = frames > 4 ? 1 : FIELDS_PER_DESCRIPTOR / frames;
    for (int first = 0; first < layout.columns; first += molecules * stride) {
      for (int column = first; column < Math.min(first + stride, layout.columns); column++) {
        sharers = Math.min(molecules, (layout.columns - 1 - column) / stride + 1);
        plan(column, box.bits(column % layout.columnsPerAtom, group));
        for (int i = 1; i < sharers; i++) {
          layout.set(column + i * stride, layout.reference[column], layout.width[column]);
        }
        totalBits += bestBits;
      }
    }
  }

  /** Returns the size of the descriptors and the fields. */
  long totalBits() {
    return totalBits;
  }

  /** Finds the lag at which short and long steps from atom to atom repeat. */
  private static int period(Tile tile) {
    int[] values = tile.ints();
    int components = tile.components();
    int[] scales = new int[Math.min(tile.atoms() - 1, 256)];
    int first = (tile.atoms() - 1 - scales.length) / 2 * components;
    for (int i = 0; i < scales.length * components; i++) {
      scales[i / components] |= Math.abs(values[first + i + components] - values[first + i]);
    }
    int best = 1;
    int fewestChanges = Integer.MAX_VALUE;
    for (int lag = 1; lag <= MAX_PERIOD; lag++) {
      int changes = 0;
      for (int i = MAX_PERIOD; i < scales.length; i++) {
        changes +=
            Math.abs(
                Integer.numberOfLeadingZeros(scales[i])
                    - Integer.numberOfLeadingZeros(scales[i - lag]));
      }
      if (changes < fewestChanges - fewestChanges / 4) {
        fewestChanges = changes;
        best = lag;
      }
    }
    return best;
  }

  private void plan(int column, int unpredictedBits) {
    bestBits = Integer.MAX_VALUE;
    offer(column, Layout.LAST_FRAME, 0, sharers * frames * unpredictedBits);
    // The repeated reference usually wins, and then the others need only a glance.
    int repeated = layout.repeatedReference(column);
    fit(column, repeated, unpredictedBits);
    if (repeated != Layout.LAST_FRAME) {
      fit(column, Layout.LAST_FRAME, unpredictedBits);
    }
    int nearest = nearestEarlierAtom(column);
    if (nearest > 0 && nearest != repeated) {
      fit(column, nearest, unpredictedBits);
    }
    // What is nearest to one atom of a chain molecule says little about the others.
    if (sharers > 1 && nearest > 1 && repeated != 1) {
      fit(column, 1, unpredictedBits);
    }
  }

  /** Looks at the middle frame only. Returns 0 for the first atom. */
  private int nearestEarlierAtom(int column) {
    int at = frames / 2 * row + column * layout.group;
    int reach = Math.min(Layout.MAX_REFERENCE, column / layout.columnsPerAtom);
    long best = 1L << 62;
    for (int back = 1; back <= reach; back++) {
      int from = at - layout.distance(back);
      long distance = Math.abs((long) values[at] - values[from]);
      if (layout.group == 3) {
        distance += Math.abs((long) values[at + 1] - values[from + 1]);
        distance += Math.abs((long) values[at + 2] - values[from + 2]);
      }
      best = Math.min(best, distance << Layout.REFERENCE_BITS | back);
    }
    return (int) best & Layout.MAX_REFERENCE;
  }

  /** Offers each width that some field needs, and the one that a repeated descriptor would give. */
  private void fit(int column, int reference, int unpredictedBits) {
    int distance = layout.distance(reference);
    int firstFrame = reference == Layout.LAST_FRAME ? 1 : 0;
    if (firstFrame == frames || isHopeless(column, distance)) {
      return;
    }
    long widths = 1L << layout.repeatedWidth(column) & ~1L;
    for (int i = 0; i < sharers; i++) {
      int at = (column + i * stride) * layout.group;
      for (int frame = firstFrame; frame < frames; frame++) {
        int width = neededWidth(frame * row + at, distance);
        fieldsNeeding[width]++;
        widths |= 1L << width;
      }
    }
    int fields = sharers * (frames - firstFrame);
    int escapes = sharers * frames;
    for (; widths != 0; widths &= widths - 1) {
      int width = Long.numberOfTrailingZeros(widths);
      escapes -= fieldsNeeding[width];
      fieldsNeeding[width] = 0;
      if (width != NEVER_FITS) {
        offer(column, reference, width, fields * width + escapes * unpredictedBits);
      }
    }
  }

  /** Whether even the best of three frames, were it typical, would lose to the best so far. */
  private boolean isHopeless(int column, int distance) {
    if (frames < 8) {
      return false;
    }
    int narrowest = NEVER_FITS;
    for (int third = 1; third <= 3; third++) {
      int at = (frames - 1) * third / 3 * row + column * layout.group;
      narrowest = Math.min(narrowest, neededWidth(at, distance));
    }
    return (narrowest + 1) * frames >= bestBits;
  }

  private int neededWidth(int at, int distance) {
    int x = Math.abs(values[at] - values[at - distance]);
    if (layout.group == 1) {
      return x < 0 ? NEVER_FITS : Integer.SIZE + 1 - Integer.numberOfLeadingZeros(x);
    }
    int y = Math.abs(values[at + 1] - values[at + 1 - distance]);
    int z = Math.abs(values[at + 2] - values[at + 2 - distance]);
    int largest = Math.max(x, Math.max(y, z));
    return (x | y | z) < 0 || largest >= TRIPLE_WIDTHS.length ? NEVER_FITS : TRIPLE_WIDTHS[largest];
  }

  private void offer(int column, int reference, int width, int fieldBits) {
    int bits = fieldBits + (layout.repeats(column, reference, width) ? 0 : NEW_DESCRIPTOR_BITS);
    if (bits < bestBits) {
      bestBits = bits;
      layout.set(column, reference, width);
    }
  }
}

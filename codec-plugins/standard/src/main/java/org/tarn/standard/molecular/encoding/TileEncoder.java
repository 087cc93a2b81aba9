package org.tarn.standard.molecular.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.coding.ans.AnsEncoder;
import org.tarn.standard.molecular.kernels.FreeAtoms;
import org.tarn.standard.molecular.kernels.Layout;
import org.tarn.standard.molecular.kernels.Rounding;
import org.tarn.standard.molecular.kernels.Scratch;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.kernels.Window;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.Mode;
import org.tarn.standard.molecular.model.MolecularModel;
import org.tarn.standard.molecular.model.Program;
import org.tarn.standard.molecular.model.Rule;
import org.tarn.standard.molecular.model.Schedule;
import org.tarn.standard.molecular.model.Tables;

/** Works out all the symbols and low bits of a tile, and then writes or prices them. */
public final class TileEncoder {
  /** Symbols of one frame: that for {@code handles[i]} is {@code symbols[offset + i]}. */
  private static final class Symbols {
    final int[] handles;
    final int from;
    final int[] symbols;
    final int offset;

    Symbols(int[] handles, int from, int[] symbols, int offset) {
      this.handles = handles;
      this.from = from;
      this.symbols = symbols;
      this.offset = offset;
    }
  }

  public final Misfits misfits = new Misfits();

  private final Space space;
  private final MolecularModel model;
  private final PointEncoder points;
  private final BondEncoder bonds;
  private final BitWriter lowBits;

  /** Two for each frame: those of its free atoms, and of its bonded ones. */
  private final List<Symbols> columns = new ArrayList<>();

  /** How many low bits there are up to the end of each frame. */
  private final long[] lowBitsEnds;

  public TileEncoder(Space space, MolecularModel model) {
    this.space = space;
    this.model = model;
    points = new PointEncoder(space, FoldingFinder.find(space, model), misfits);
    bonds =
        new BondEncoder(
            space, model.precision, Math.min(Window.LANES, space.frames * space.atoms), misfits);
    lowBits = new BitWriter(space.frames * space.frameSize / 3);
    lowBitsEnds = new long[space.frames];
    encode(model.key, 0, 1);
    if (space.frames > 1) {
      encode(model.steady, 1, space.frames);
    }
  }

  /** Returns false if a bond or its residual is too large for the bitstream. */
  public boolean isExact() {
    return misfits.isEmpty();
  }

  public byte[] payload() {
    AnsEncoder symbols = new AnsEncoder(Tables.ANS, space.frames * space.frameSize * 2 / 3);
    for (int i = columns.size() - 1; i >= 0; i--) {
      Symbols column = columns.get(i);
      symbols.prepend(
          column.handles, column.from, column.handles.length, column.symbols, column.offset);
    }
    PayloadWriter out = new PayloadWriter();
    out.u8(Mode.MODELLED).section(points.imageList()).section(lowBits.toByteArray());
    symbols.finish(out);
    return out.toByteArray();
  }

  /** Returns about how many bits each frame takes. The list of images is shared out evenly. */
  public double[] bitsByFrame() {
    double[] bits = new double[space.frames];
    Arrays.fill(bits, 8.0 * points.imageList().length / space.frames);
    for (int frame = 0; frame < space.frames; frame++) {
      long low = lowBitsEnds[frame] - (frame == 0 ? 0 : lowBitsEnds[frame - 1]);
      bits[frame] +=
          (double) low + price(columns.get(2 * frame)) + price(columns.get(2 * frame + 1));
    }
    return bits;
  }

  private static double price(Symbols column) {
    double bits = 0;
    for (int i = column.from; i < column.handles.length; i++) {
      bits += Prices.bits(column.handles[i], column.symbols[column.offset + i]);
    }
    return bits;
  }

  /** Goes through the frames in the decoder's order, which is that of the low bits. */
  private void encode(Program program, int from, int to) {
    Layout layout = new Layout(program, space, model.sites);
    Window window =
        layout.window(from, to, looksAhead(program), 1).keepIn(Scratch.ofThread()::bonds);
    int perFrame = layout.handles.length;
    int[] freeHandles = {};
    for (int first = from; first < to; first += window.mostFrames) {
      int frames = Math.min(window.mostFrames, to - first);
      int[] values = new int[frames * perFrame];
      for (int copy = 0; program.hasBonds() && copy < layout.copies; copy += window.mostCopies) {
        window.show(first, frames, copy, layout.firstBonded, perFrame);
        for (BondRule rule : program.schedule().listed) {
          points.measureBonded(rule, window);
        }
        bonds.encode(program.schedule(), window, values);
        window.keepPast(program.schedule());
      }
      for (int frame = 0; frame < frames; frame++) {
        int offset = frame * perFrame;
        if (encodeFree(layout, first + frame, values, offset)) {
          freeHandles = Arrays.copyOf(layout.handles, layout.firstBonded);
        }
        splitBonded(layout, values, offset + layout.firstBonded);
        lowBitsEnds[first + frame] = lowBits.bitCount();
        columns.add(new Symbols(freeHandles, 0, values, offset));
        columns.add(new Symbols(layout.handles, layout.firstBonded, values, offset));
      }
    }
  }

  private static boolean looksAhead(Program program) {
    for (BondRule rule : program.schedule().rules) {
      if (rule.kind == Rule.Kind.CIRCLE && rule.patience > 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the free atoms have other tables than in the frame before. */
  private boolean encodeFree(Layout layout, int frame, int[] values, int offset) {
    boolean recoded = false;
    for (FreeAtoms group : layout.groups) {
      recoded |= group.predict(layout.handles);
      int start = offset + group.start;
      points.measureFree(group, frame, values, start);
      group.remember(values, start);
      int[] eighths = group.eighths;
      for (int i = 0; group.filters() && i < eighths.length; i++) {
        values[start + i] = Rounding.residual(eighths[i], values[start + i]);
      }
      if (group.shiftsAlike) {
        split(values, start, start + group.length, group.shifts[0]);
      } else {
        for (int i = 0; i < group.length; i++) {
          split(values, start + i, group.shifts[i % space.components]);
        }
      }
    }
    return recoded;
  }

  private void splitBonded(Layout layout, int[] values, int start) {
    Schedule schedule = layout.program.schedule();
    for (int wide : schedule.wide) {
      int from = start + wide * layout.copies;
      int shift = Tables.shift(schedule.codes[wide]);
      if (layout.copies == 1) {
        split(values, from, shift);
      } else {
        split(values, from, from + layout.copies, shift);
      }
    }
  }

  private void split(int[] values, int i, int shift) {
    lowBits.write(values[i], shift);
    values[i] >>= shift;
  }

  /** Writes the low bits of a range of values, and leaves their symbols. */
  private void split(int[] values, int from, int to, int shift) {
    if (shift == 0) {
      return;
    }
    int mask = (1 << shift) - 1;
    int i = from;
    for (; shift <= 14 && i < to - 3; i += 4) {
      long bits = values[i + 3] & mask;
      bits = bits << shift | (values[i + 2] & mask);
      bits = bits << shift | (values[i + 1] & mask);
      lowBits.write(bits << shift | (values[i] & mask), 4 * shift);
    }
    for (; i < to; i++) {
      lowBits.write(values[i], shift);
    }
    for (i = from; i < to; i++) {
      values[i] >>= shift;
    }
  }
}

package org.tarn.standard.molecular.decoding;

import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Decoding;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.ans.AnsDecoder;
import org.tarn.standard.molecular.kernels.BondSolver;
import org.tarn.standard.molecular.kernels.FreeAtoms;
import org.tarn.standard.molecular.kernels.Kernels;
import org.tarn.standard.molecular.kernels.Layout;
import org.tarn.standard.molecular.kernels.LowBitsReader;
import org.tarn.standard.molecular.kernels.PointDecoder;
import org.tarn.standard.molecular.kernels.Scratch;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.kernels.Window;
import org.tarn.standard.molecular.model.MolecularModel;
import org.tarn.standard.molecular.model.Program;
import org.tarn.standard.molecular.model.Schedule;
import org.tarn.standard.molecular.model.Tables;

/** Decodes a modelled tile, and can go on from any frame at which it stopped. */
public final class TileDecoder implements Decoding {
  private final Space space;
  private final MolecularModel model;
  private final ImageReader images;
  private final LowBitsReader lowBits;
  private final AnsDecoder symbols;
  private final PointDecoder points;
  private final Kernels kernels;
  private final BondSolver bonds;
  private @Nullable Stage stage;
  private int done;

  /** What the frames of one program are decoded with. */
  private final class Stage {
    final Layout layout;
    final Window window;

    Stage(Program program, int from, int to) {
      layout = new Layout(program, space, model.sites);
      window = layout.window(from, to, false, kernels.rowAlignment());
    }
  }

  public TileDecoder(Space space, MolecularModel model, PayloadReader in, Kernels kernels)
      throws DamagedPayloadException {
    this.space = space;
    this.model = model;
    images = new ImageReader(space, in.section());
    lowBits = new LowBitsReader(in.section());
    symbols = new AnsDecoder(Tables.ANS, in.rest());
    points = new PointDecoder(space, images.folding);
    this.kernels = kernels;
    bonds = kernels.solver(space.atoms, model.precision);
  }

  @Override
  public void decodeTo(int frames) throws DamagedPayloadException {
    while (done < frames) {
      if (stage == null || done == 1) {
        stage = done == 0 ? new Stage(model.key, 0, 1) : new Stage(model.steady, 1, space.frames);
      }
      decodeWindow(stage, Math.min(stage.window.mostFrames, frames - done));
    }
    if (done == space.frames) {
      symbols.finish();
      lowBits.requireEnd();
    }
  }

  /** Takes several frames at a time where one has too few copies to fill the lanes. */
  private void decodeWindow(Stage current, int frames) throws DamagedPayloadException {
    Layout layout = current.layout;
    Program program = layout.program;
    Scratch scratch = Scratch.ofThread();
    Window window = current.window.keepIn(scratch::bonds);
    int perFrame = layout.handles.length;
    int[] values = scratch.values(frames * perFrame);
    images.prepare(done, done + frames);
    for (int frame = 0; frame < frames; frame++) {
      readFrame(layout, done + frame, values, frame * perFrame);
    }
    for (int copy = 0; program.hasBonds() && copy < layout.copies; copy += window.mostCopies) {
      window.show(done, frames, copy, layout.firstBonded, perFrame);
      bonds.solve(program.schedule(), window, values);
      points.placeBonded(program.schedule(), window);
      window.keepPast(program.schedule());
    }
    done += frames;
  }

  private void readFrame(Layout layout, int frame, int[] values, int offset)
      throws DamagedPayloadException {
    for (FreeAtoms group : layout.groups) {
      group.predict(layout.handles);
    }
    System.arraycopy(layout.handles, 0, values, offset, layout.handles.length);
    symbols.decode(values, offset, offset + layout.handles.length);
    for (FreeAtoms group : layout.groups) {
      appendLowBits(group, values, offset + group.start);
      points.placeFree(group, frame, values, offset + group.start);
    }
    Schedule schedule = layout.program.schedule();
    lowBits.require((long) schedule.bits * layout.copies);
    for (int wide : schedule.wide) {
      int start = offset + layout.firstBonded + wide * layout.copies;
      int shift = Tables.shift(schedule.codes[wide]);
      if (layout.copies == 1) {
        lowBits.append(values, start, shift);
      } else {
        lowBits.append(values, start, start + layout.copies, shift);
      }
    }
  }

  private void appendLowBits(FreeAtoms group, int[] values, int start)
      throws DamagedPayloadException {
    int[] shifts = group.shifts;
    lowBits.require(group.lowBits);
    if (group.lowBits == 0) {
      return;
    }
    if (group.shiftsAlike) {
      lowBits.append(values, start, start + group.length, shifts[0]);
      return;
    }
    for (int first = start; first < start + group.length; first += shifts.length) {
      for (int component = 0; component < shifts.length; component++) {
        lowBits.append(values, first + component, shifts[component]);
      }
    }
  }
}

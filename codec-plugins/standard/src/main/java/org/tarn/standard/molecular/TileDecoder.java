package org.tarn.standard.molecular;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.ans.AnsDecoder;

/** Decodes a modelled tile. */
final class TileDecoder {
  private final Space space;
  private final MolecularModel model;
  private final ImageReader images;
  private final LowBitsReader lowBits;
  private final AnsDecoder symbols;
  private final PointDecoder points;
  private final BondDecoder bonds;

  TileDecoder(Space space, MolecularModel model, PayloadReader in) throws DamagedPayloadException {
    this.space = space;
    this.model = model;
    images = new ImageReader(space, in.section());
    lowBits = new LowBitsReader(in.section());
    symbols = new AnsDecoder(Tables.ANS, in.rest());
    points = new PointDecoder(space, images.folding);
    bonds = new BondDecoder(space, model.precision, lowBits, points);
  }

  void decode(int frames) throws DamagedPayloadException {
    decode(model.key, 0, 1);
    if (frames > 1) {
      decode(model.steady, 1, frames);
    }
    if (frames == space.frames) {
      symbols.finish();
      lowBits.requireEnd();
    }
  }

  /** Takes several frames at a time where one has too few copies to fill the lanes. */
  private void decode(Program program, int from, int to) throws DamagedPayloadException {
    Layout layout = new Layout(program, space, model.sites);
    Window window = layout.window(from, to, false);
    int perFrame = layout.handles.length;
    int[] values = new int[window.mostFrames * perFrame];
    int[] firstBits = new int[window.mostFrames];
    for (int first = from; first < to; first += window.mostFrames) {
      int frames = Math.min(window.mostFrames, to - first);
      images.prepare(first, first + frames);
      for (int frame = 0; frame < frames; frame++) {
        readFrame(layout, first + frame, values, frame * perFrame);
        firstBits[frame] = lowBits.claim(program.schedule().bits * layout.copies);
      }
      for (int copy = 0; program.hasBonds() && copy < layout.copies; copy += window.mostCopies) {
        window.show(first, frames, copy, layout.firstBonded, perFrame);
        bonds.decode(program.schedule(), window, values, firstBits);
      }
    }
  }

  private void readFrame(Layout layout, int frame, int[] values, int offset)
      throws DamagedPayloadException {
    for (FreeAtoms group : layout.groups) {
      group.predict(layout.handles);
    }
    System.arraycopy(layout.handles, 0, values, offset, layout.handles.length);
    symbols.decode(values, offset, offset + layout.handles.length);
    for (FreeAtoms group : layout.groups) {
      int start = offset + group.start;
      for (int component = 0; component < space.components; component++) {
        int shift = group.shift(component);
        if (shift > 0) {
          lowBits.joinAll(values, start + component, start + group.length, space.components, shift);
        }
      }
      points.placeFree(group, frame, values, start);
    }
  }
}

package org.tarn.natives.internal;

import java.lang.ref.WeakReference;
import org.tarn.codec.Model;

/** A model as C has read it, with the memory to decode or encode tiles of one size. */
final class Slot {
  /** Stands for the atoms of a slot that has not been used. */
  static final int UNUSED = -1;

  final long address;
  final WeakReference<Model> model;
  final boolean encodes;
  int atoms = UNUSED;
  int firstAtom;

  /** Names the tile that is partly decoded here, or is 0. */
  long ticket;

  long bytes;

  Slot(long address, Model model, boolean encodes) {
    this.address = address;
    this.model = new WeakReference<>(model);
    this.encodes = encodes;
  }

  boolean serves(Model wanted, boolean forEncoding, int tileAtoms) {
    return model.refersTo(wanted)
        && encodes == forEncoding
        && (atoms == tileAtoms || atoms == UNUSED);
  }
}

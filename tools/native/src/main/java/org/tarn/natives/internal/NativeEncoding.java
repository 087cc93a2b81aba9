package org.tarn.natives.internal;

import org.jspecify.annotations.Nullable;
import org.tarn.codec.Tile;
import org.tarn.standard.molecular.encoding.Prices;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.MolecularModel;
import org.tarn.standard.molecular.model.Program;

/** Encodes or prices a tile in a borrowed session. Each method returns null if C declines it. */
final class NativeEncoding {
  private static final float[] PRICES = Prices.byFrequency();

  private NativeEncoding() {}

  static byte @Nullable [] payload(Session session, Space space, MolecularModel model) {
    return encode(session, space, model) ? Calls.finish(session.address) : null;
  }

  static double @Nullable [] bitsByFrame(Session session, Space space, MolecularModel model) {
    double[] bits = new double[space.frames];
    return encode(session, space, model) && Calls.price(session.address, PRICES, bits)
        ? bits
        : null;
  }

  private static boolean encode(Session session, Space space, MolecularModel model) {
    if (space.components != 3 || (long) space.frames * space.frameSize > Tile.MAX_VALUES) {
      return false;
    }
    Slot slot = session.slotFor(NativeAccelerator.MOLECULAR, model, true, space.atoms, 0);
    return slot != null
        && (slot.atoms != Slot.UNUSED || plan(session, slot, space.atoms, model))
        && Calls.encode(session.address, slot.address, space.points, space.frames, space.edges);
  }

  private static boolean plan(Session session, Slot slot, int atoms, MolecularModel model) {
    float[] patience = new float[model.key.period() + model.steady.period()];
    listPatience(model.key, patience, 0);
    listPatience(model.steady, patience, model.key.period());
    if (!Calls.plan(session.address, slot.address, atoms, patience)) {
      session.discard(slot);
      return false;
    }
    slot.atoms = atoms;
    session.weigh(slot);
    return true;
  }

  private static void listPatience(Program program, float[] patience, int first) {
    for (BondRule rule : program.schedule().listed) {
      patience[first + rule.atom] = rule.patience;
    }
  }
}

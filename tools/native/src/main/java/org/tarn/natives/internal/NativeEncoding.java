package org.tarn.natives.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadWriter;
import org.tarn.standard.molecular.encoding.ImageWriter;
import org.tarn.standard.molecular.encoding.Prices;
import org.tarn.standard.molecular.kernels.Folding;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.Mode;
import org.tarn.standard.molecular.model.MolecularModel;
import org.tarn.standard.molecular.model.Program;

/** A tile that C has encoded, and whose streams are in a borrowed session. */
final class NativeEncoding {
  private static final float[] PRICES = Prices.byFrequency();

  private final Session session;
  private final int frames;
  private final byte[] images;

  private NativeEncoding(Session session, int frames, byte[] images) {
    this.session = session;
    this.frames = frames;
    this.images = images;
  }

  /** Returns null if C declines the tile. */
  static @Nullable NativeEncoding of(
      Session session, Space space, MolecularModel model, Folding folding) {
    if (space.components != 3 || (long) space.frames * space.frameSize > Tile.MAX_VALUES) {
      return null;
    }
    Slot slot = session.slotFor(NativeAccelerator.MOLECULAR, model, true, space.atoms, 0);
    if (slot == null || (slot.atoms == Slot.UNUSED && !plan(session, slot, space.atoms, model))) {
      return null;
    }
    int[] listed =
        Calls.encode(
            session.address,
            slot.address,
            space.points,
            space.frames,
            space.edges,
            folding.flags,
            folding.corner);
    if (listed == null) {
      return null;
    }
    ImageWriter images = new ImageWriter();
    for (int i = 0; i < listed.length; i += 4) {
      images.add(3 * listed[i], listed[i + 1], listed[i + 2], listed[i + 3]);
    }
    return new NativeEncoding(session, space.frames, images.write(folding));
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

  byte @Nullable [] payload() {
    byte[] start = new PayloadWriter().u8(Mode.MODELLED).section(images).toByteArray();
    byte[] payload = Calls.finish(session.address, start.length);
    if (payload != null) {
      System.arraycopy(start, 0, payload, 0, start.length);
    }
    return payload;
  }

  double @Nullable [] bitsByFrame() {
    double[] bits = new double[frames];
    Arrays.fill(bits, 8.0 * images.length / frames);
    return Calls.price(session.address, PRICES, bits) ? bits : null;
  }
}

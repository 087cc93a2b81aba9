package org.tarn.natives.internal;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.standard.internal.Accelerator;
import org.tarn.standard.molecular.kernels.Folding;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.MolecularModel;

/** The C reader's decoders of the molecular codecs, and an encoder in the same vector lanes. */
public final class NativeAccelerator implements Accelerator {
  static final int MOLECULAR = 5;

  private final Sessions sessions;

  /** Takes the fastest kernels, for the service loader. */
  public NativeAccelerator() {
    this(Library.LOADED ? Calls.kernelSets() - 1 : 0);
  }

  NativeAccelerator(int kernelSet) {
    sessions = new Sessions(kernelSet);
  }

  @Override
  public boolean isUsable() {
    return Library.LOADED;
  }

  @Override
  public boolean reads(int codec, Model model) {
    Session session = sessions.borrow(null);
    if (session == null) {
      return false;
    }
    try {
      return session.slotFor(codec, model, false, Slot.UNUSED, 0) != null;
    } finally {
      sessions.giveBack(session);
    }
  }

  @Override
  public Attempt open(int codec, ByteBuffer payload, Model model, Tile tile) {
    return new NativeDecoding(sessions, codec, payload, model, tile);
  }

  @Override
  public byte @Nullable [] encode(Space space, MolecularModel model, Folding folding) {
    Session session = sessions.borrow(null);
    if (session == null) {
      return null;
    }
    try {
      NativeEncoding encoding = NativeEncoding.of(session, space, model, folding);
      return encoding == null ? null : encoding.payload();
    } finally {
      sessions.giveBack(session);
    }
  }

  @Override
  public double @Nullable [] bitsByFrame(Space space, MolecularModel model, Folding folding) {
    Session session = sessions.borrow(null);
    if (session == null) {
      return null;
    }
    try {
      NativeEncoding encoding = NativeEncoding.of(session, space, model, folding);
      return encoding == null ? null : encoding.bitsByFrame();
    } finally {
      sessions.giveBack(session);
    }
  }
}

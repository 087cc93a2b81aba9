package org.tarn.natives.internal;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.standard.internal.Accelerator;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.MolecularModel;
import org.tarn.standard.molecularfloat.map.BinaryScale;

/** The C reader's decoders of the molecular codecs, and an encoder in the same vector lanes. */
public final class NativeAccelerator implements Accelerator {
  static final int MOLECULAR = 5;

  private final Sessions sessions;

  /** Takes the fastest kernels, for the service loader. */
  public NativeAccelerator() {
    this(Sessions.FASTEST);
  }

  NativeAccelerator(Sessions sessions) {
    this.sessions = sessions;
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
  public byte @Nullable [] encode(Space space, MolecularModel model) {
    Session session = sessions.borrow(null);
    if (session == null) {
      return null;
    }
    try {
      return NativeEncoding.payload(session, space, model);
    } finally {
      sessions.giveBack(session);
    }
  }

  @Override
  public double @Nullable [] bitsByFrame(Space space, MolecularModel model) {
    Session session = sessions.borrow(null);
    if (session == null) {
      return null;
    }
    try {
      return NativeEncoding.bitsByFrame(session, space, model);
    } finally {
      sessions.giveBack(session);
    }
  }

  @Override
  public int splitFloats(
      float[] values,
      int from,
      int count,
      BinaryScale scale,
      int[] points,
      long @Nullable [] tails) {
    return Calls.splitFloats(
        sessions.kernelSet, values, from, count, scale.digits(), scale.places(), points, tails);
  }
}

package org.tarn.natives.internal;

import org.tarn.formats.internal.xtc.GroupAccelerator;

/** XTC's groups in C. */
public final class NativeXtc implements GroupAccelerator {
  /** A larger frame would need more memory than a session keeps. */
  private static final int MOST_VALUES = 3 << 20;

  private final Sessions sessions;

  /** Takes the fastest kernels, for the service loader. */
  public NativeXtc() {
    this(Sessions.FASTEST);
  }

  NativeXtc(Sessions sessions) {
    this.sessions = sessions;
  }

  @Override
  public boolean isUsable() {
    return Library.LOADED;
  }

  @Override
  public int decode(byte[] payload, int length, int[] layout, int[] points) {
    Session session = points.length > MOST_VALUES ? null : sessions.borrow(null);
    if (session == null) {
      return DECLINED;
    }
    try {
      return Calls.decodeXtc(session.address, payload, length, layout, points);
    } finally {
      sessions.giveBack(session);
    }
  }

  @Override
  public int encode(int[] points, int[] layout, byte[] payload) {
    Session session = points.length > MOST_VALUES ? null : sessions.borrow(null);
    if (session == null) {
      return DECLINED;
    }
    try {
      return Calls.encodeXtc(session.address, points, layout, payload);
    } finally {
      sessions.giveBack(session);
    }
  }
}

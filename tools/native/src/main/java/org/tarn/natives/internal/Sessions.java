package org.tarn.natives.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lends sessions for one call at a time, so there are as many as calls ever ran at once. */
final class Sessions {
  static final Sessions FASTEST = new Sessions(Library.LOADED ? Calls.kernelSets() - 1 : 0);

  final int kernelSet;
  private final List<Session> idle = new ArrayList<>();

  Sessions(int kernelSet) {
    this.kernelSet = kernelSet;
  }

  /** Returns the wanted session if it is idle, or else another, or null if memory is short. */
  synchronized @Nullable Session borrow(@Nullable Session wanted) {
    if (wanted != null && idle.remove(wanted)) {
      return wanted;
    }
    if (!idle.isEmpty()) {
      return idle.remove(idle.size() - 1);
    }
    long address = Calls.openSession(kernelSet);
    return address == 0 ? null : new Session(address);
  }

  void giveBack(Session session) {
    if (session.trim()) {
      synchronized (this) {
        idle.add(session);
      }
    }
  }
}

package org.tarn.natives.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Model;

/**
 * Memory outside the heap for one thread at a time: tables, and the slots of recent models. Nothing
 * else owns such memory, so an abandoned tile needs no closing and the total stays bounded.
 */
final class Session {
  private static final int MOST_SLOTS = 96;

  /** What the slots may keep between calls, and again what the rest may. */
  private static final long MOST_BYTES = 32 << 20;

  final long address;

  /** The most recently used comes last. */
  private final List<Slot> slots = new ArrayList<>();

  private long slotBytes;
  private long tickets;

  Session(long address) {
    this.address = address;
  }

  long newTicket() {
    return ++tickets;
  }

  /**
   * Returns a slot for a tile, or null if the model is refused. A paused tile keeps its slot until
   * other frames of the same atoms are wanted.
   */
  @Nullable Slot slotFor(int codec, Model model, boolean encodes, int atoms, int firstAtom) {
    for (int i = slots.size() - 1; i >= 0; i--) {
      Slot slot = slots.get(i);
      if (slot.serves(model, encodes, atoms) && (slot.ticket == 0 || slot.firstAtom == firstAtom)) {
        slots.add(slots.remove(i));
        return slot;
      }
    }
    long opened = Calls.openSlot(codec, model.bytes());
    if (opened == 0) {
      return null;
    }
    Slot slot = new Slot(opened, model, encodes);
    slots.add(slot);
    weigh(slot);
    return slot;
  }

  /** Returns the slot that holds a paused tile, unless it has been taken for another. */
  @Nullable Slot slotWith(long ticket) {
    for (int i = slots.size() - 1; i >= 0; i--) {
      if (slots.get(i).ticket == ticket) {
        return slots.get(i);
      }
    }
    return null;
  }

  /** Notes how much memory a slot has come to hold. */
  void weigh(Slot slot) {
    slotBytes -= slot.bytes;
    slot.bytes = Calls.slotBytes(slot.address);
    slotBytes += slot.bytes;
  }

  void discard(Slot slot) {
    slots.remove(slot);
    slotBytes -= slot.bytes;
    Calls.closeSlot(slot.address);
  }

  /** Frees what is beyond the bounds, and returns false if that was the whole session. */
  boolean trim() {
    boolean stays = Calls.sessionBytes(address) <= MOST_BYTES;
    while (!slots.isEmpty() && (!stays || slots.size() > MOST_SLOTS || slotBytes > MOST_BYTES)) {
      discard(slots.get(0));
    }
    if (!stays) {
      Calls.closeSession(address);
    }
    return stays;
  }
}

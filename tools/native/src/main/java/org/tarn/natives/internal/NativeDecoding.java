package org.tarn.natives.internal;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.UnitCell;
import org.tarn.standard.internal.Accelerator;

/** Decodes a tile in C, and goes on where it stopped if its slot is still as it left it. */
final class NativeDecoding implements Accelerator.Attempt {
  /** As tarn_tile_type has them. */
  private static final int F32 = 1;

  private static final int F64 = 2;
  private static final int GRID = 16;

  private static final int CELL_NUMBERS = 13;
  private static final int HAS_CELL = 8;

  private final Sessions sessions;
  private final int codec;
  private final ByteBuffer payload;
  private final Model model;
  private final Tile tile;
  private @Nullable Session last;
  private long ticket;
  private int done;

  NativeDecoding(Sessions sessions, int codec, ByteBuffer payload, Model model, Tile tile) {
    this.sessions = sessions;
    this.codec = codec;
    this.payload = payload;
    this.model = model;
    this.tile = tile;
  }

  @Override
  public boolean decodeTo(int frames) {
    if (frames <= done) {
      return true;
    }
    boolean suits =
        type() != 0
            && frames <= tile.frames()
            && tile.length() <= Tile.MAX_VALUES
            && payload.hasArray();
    Session session = suits ? sessions.borrow(last) : null;
    if (session == null) {
      return false;
    }
    try {
      Slot paused = session.equals(last) ? session.slotWith(ticket) : null;
      // A second start takes the whole tile, so that no tile is started more than twice.
      return paused != null
          ? decode(paused, done, frames)
          : start(session, done == 0 ? frames : tile.frames());
    } finally {
      sessions.giveBack(session);
    }
  }

  /** Returns 0 unless the codec takes the tile's type and the array is of it, which C trusts. */
  private int type() {
    Object array = tile.array();
    if (tile.type() == TileType.GRID && array instanceof int[]) {
      return GRID;
    }
    if (codec == NativeAccelerator.MOLECULAR) {
      return 0;
    }
    if (tile.type() == TileType.F32 && array instanceof float[]) {
      return F32;
    }
    return tile.type() == TileType.F64 && array instanceof double[] ? F64 : 0;
  }

  private boolean start(Session session, int frames) {
    Slot slot = session.slotFor(codec, model, false, tile.atoms(), tile.firstAtom());
    if (slot == null) {
      return false;
    }
    slot.atoms = tile.atoms();
    slot.firstAtom = tile.firstAtom();
    slot.ticket = 0;
    boolean started =
        Calls.start(
            session.address,
            slot.address,
            type(),
            tile.frames(),
            tile.atoms(),
            tile.components(),
            tile.type() == TileType.GRID ? tile.grid().resolution() : 0,
            cells(),
            payload.array(),
            payload.arrayOffset() + payload.position(),
            payload.remaining());
    session.weigh(slot);
    last = session;
    ticket = session.newTicket();
    return started && decode(slot, 0, frames);
  }

  private boolean decode(Slot slot, int from, int to) {
    slot.ticket = 0;
    if (!Calls.decode(slot.address, from, to, tile.array())) {
      return false;
    }
    done = to;
    slot.ticket = done < tile.frames() ? ticket : 0;
    return true;
  }

  private double[] cells() {
    double[] numbers = new double[CELL_NUMBERS * tile.frames()];
    for (int frame = 0, at = 0; frame < tile.frames(); frame++, at += CELL_NUMBERS) {
      UnitCell cell = tile.cell(frame).orElse(null);
      if (cell != null) {
        System.arraycopy(cell.vectors(), 0, numbers, at, 9);
        System.arraycopy(cell.origin(), 0, numbers, at + 9, 3);
        int flags = HAS_CELL;
        for (int edge = 0; edge < 3; edge++) {
          flags |= cell.isPeriodic(edge) ? 1 << edge : 0;
        }
        numbers[at + 12] = flags;
      }
    }
    return numbers;
  }
}

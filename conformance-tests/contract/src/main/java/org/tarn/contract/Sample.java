package org.tarn.contract;

import org.tarn.codec.Tile;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;

/** A run of frames, with a name for the failure message. */
record Sample(String name, Tile run) {
  Channel channel() {
    ElementType element =
        switch (run.type()) {
          case F32, GRID -> ElementType.F32;
          case F64 -> ElementType.F64;
          case I32 -> ElementType.I32;
          case I64 -> ElementType.I64;
          case BYTES -> ElementType.TEXT;
        };
    return Channel.perAtom(Channel.POSITIONS, element, run.components(), "nm");
  }

  @Override
  public String toString() {
    String shape = run.frames() + " x " + run.atoms() + " x " + run.components();
    return name + " (" + run.type() + ", " + shape + ")";
  }
}

package org.tarn.formats.internal.xtc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Consecutive frames that one thread codes in one go. Their arrays are used again and again. */
final class Batch<F extends Runnable> implements Runnable {
  /** About a millisecond of work, so that handing it over costs little. */
  private static final int ATOMS = 1 << 17;

  /** What a frame costs beside its atoms, in atoms. */
  private static final int FRAME_COST = 64;

  /** The points, and a usual payload. */
  private static final int BYTES_PER_ATOM = 18;

  private final List<F> frames = new ArrayList<>();
  private int size;
  private long atoms;

  /** Returns the frame to fill next, which {@link #add} then makes part of the batch. */
  F spare(Supplier<F> factory) {
    if (size == frames.size()) {
      frames.add(factory.get());
    }
    return frames.get(size);
  }

  void add(int atomCount) {
    size++;
    atoms += (long) atomCount + FRAME_COST;
  }

  boolean isFull() {
    return atoms >= ATOMS;
  }

  int size() {
    return size;
  }

  long bytes() {
    return atoms * BYTES_PER_ATOM;
  }

  F get(int index) {
    return frames.get(index);
  }

  void clear() {
    frames.subList(size, frames.size()).clear();
    size = 0;
    atoms = 0;
  }

  @Override
  public void run() {
    for (int i = 0; i < size; i++) {
      frames.get(i).run();
    }
  }
}

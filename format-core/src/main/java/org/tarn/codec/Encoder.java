package org.tarn.codec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.data.ErrorPromise;

/**
 * Encodes one channel. {@link #encode} and {@link #replan} run on any thread, at the same time as
 * later calls of the other methods, which one thread makes in the order of the frames. No method
 * changes a tile's values or keeps its array.
 */
@FunctionalInterface
public interface Encoder {
  /**
   * Returns the payload of a tile. It must depend only on the arguments and the settings.
   *
   * @param model the model of the tile's segment
   * @return null if the codec cannot hold these values; the writer then stores them without loss
   */
  byte @Nullable [] encode(Tile tile, @Nullable Model model);

  /**
   * Returns how many frames a frame set should hold. The writer stays within its memory bound.
   *
   * @param sample the first frames of the set, at most 32, with all atoms
   */
  default int preferredFrames(Tile sample) {
    return 32;
  }

  /**
   * Splits a run of frames into tiles, and learns from it. If a tile would exceed {@link
   * Tile#MAX_VALUES}, the writer halves the run and asks again.
   *
   * @param run the frames with all their atoms
   * @return segments that cover the atoms in order
   */
  default List<Segment> plan(Tile run) {
    return Segment.evenly(run);
  }

  /**
   * Returns the most frames that a tile should have, for the run that was just planned. The writer
   * cuts a longer run into even runs with the same segments and models, which seek faster.
   */
  default int framesPerRun(Tile planned) {
    return planned.frames();
  }

  /**
   * Offers another way to store a tile whose model did not suit it. The writer encodes the segments
   * and keeps them if they are smaller with their models. It must depend only on the arguments and
   * the settings, and is called for every tile, so it should be quick to decline.
   *
   * @param payload what {@link #encode} made of the tile and the model
   * @return segments that cover the tile's atoms, counted from 0; or none, to keep the payload
   */
  default List<Segment> replan(Tile tile, @Nullable Model model, byte[] payload) {
    return List.of();
  }

  /** Returns the promise that holds for every run planned so far. The archive records it. */
  default ErrorPromise promise() {
    return ErrorPromise.LOSSLESS;
  }
}

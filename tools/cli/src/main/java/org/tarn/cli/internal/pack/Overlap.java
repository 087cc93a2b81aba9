package org.tarn.cli.internal.pack;

/** What becomes of frames where an input goes back over the time of those before it. */
public enum Overlap {
  /** Only a frame that an earlier input gave, value for value, is left out. */
  DROP_REPEATS,
  /** Nothing is left out. */
  KEEP_ALL,
  /** An input ends where the next one starts. */
  DROP_EARLIER,
  /** An input that restarts the run is left out until it passes the frames before it. */
  DROP_LATER
}

package org.tarn.codec;

/**
 * A lossless codec that beats the default on some data. Where the user names no codec, the writer
 * tries the contenders on a sample of each channel, now and then, and uses whichever is smallest.
 */
public interface Contender extends Codec {
  /** Returns whether the codec has a chance on a run, of a type that it accepts. It is quick. */
  boolean isWorthTrying(Tile run);
}

package org.tarn.codec;

/**
 * What a codec learned, stored once for the many tiles that name it. A model is immutable and is
 * used by several threads. Models with equal bytes are one model.
 */
public interface Model {
  /** Returns what {@link Codec#readModel} will be given: 1 byte to 16 MiB. */
  byte[] bytes();
}

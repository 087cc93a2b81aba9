package org.tarn.codec;

/** A tile that is decoded a few frames at a time, by one thread at a time. */
@FunctionalInterface
public interface Decoding {
  /**
   * Fills at least the first frames of the tile. The count rises from call to call, up to {@link
   * Tile#frames}. No call follows one that threw.
   */
  void decodeTo(int frames) throws DamagedPayloadException;
}

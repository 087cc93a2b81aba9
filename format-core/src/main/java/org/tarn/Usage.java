package org.tarn;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What an archive's frame tables add up to.
 *
 * @param bytes the size of the file
 * @param frameSets the number of frame sets
 * @param minAtoms the fewest atoms in a frame; 0 without frames
 * @param maxAtoms the most atoms in a frame
 * @param minStep the least step
 * @param maxStep the greatest step
 * @param minTime the least time
 * @param maxTime the greatest time
 * @param framesWithCell the number of frames that have a cell
 * @param shares what each channel takes under each of its codecs
 */
public record Usage(
    long bytes,
    long frameSets,
    long minAtoms,
    long maxAtoms,
    OptionalLong minStep,
    OptionalLong maxStep,
    OptionalDouble minTime,
    OptionalDouble maxTime,
    long framesWithCell,
    List<Share> shares) {

  /**
   * One channel's tiles of one codec.
   *
   * @param channel the channel's name
   * @param codecId the codec's id
   * @param frames the number of frames with such a tile
   * @param tiles the number of tiles
   * @param storedBytes the bytes of the tiles and their models, with headers
   * @param rawBytes the bytes of their values as numbers of the channel's type; 0 for text
   * @param resolutions the points per unit of the grids that they lie on, at most the first 16
   */
  public record Share(
      String channel,
      int codecId,
      long frames,
      long tiles,
      long storedBytes,
      long rawBytes,
      List<Double> resolutions) {}
}

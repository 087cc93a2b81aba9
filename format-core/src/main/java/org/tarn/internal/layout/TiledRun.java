package org.tarn.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A run with its tiles, in the order of their atoms.
 *
 * @param <T> the form that the tiles have on their way into or out of a file
 */
public record TiledRun<T>(Run run, List<T> tiles) {
  /** Turns a tile into its next form. */
  public interface Step<T, R> {
    R apply(T tile) throws IOException;
  }

  /** Returns the runs with every tile, in file order, taken one step further. */
  public static <T, R> List<TiledRun<R>> map(List<TiledRun<T>> runs, Step<T, R> step)
      throws IOException {
    List<TiledRun<R>> results = new ArrayList<>(runs.size());
    for (TiledRun<T> run : runs) {
      List<R> tiles = new ArrayList<>(run.tiles.size());
      for (T tile : run.tiles) {
        tiles.add(step.apply(tile));
      }
      results.add(new TiledRun<>(run.run, tiles));
    }
    return results;
  }
}

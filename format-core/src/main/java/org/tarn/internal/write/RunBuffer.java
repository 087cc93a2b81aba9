package org.tarn.internal.write;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.data.Grid;
import org.tarn.data.Values;
import org.tarn.internal.layout.Run;
import org.tarn.internal.work.ArrayPool;

/** The values of a run while its frames come in. */
final class RunBuffer {
  /** Keeps a run's array within what Java can index. */
  private static final int MOST_VALUES = 1 << 30;

  /** Fewer would not pay for a run. */
  private static final int FEWEST_ZEROS = 256;

  private final Channel channel;
  private final @Nullable Grid grid;
  private final TileType type;
  private final int frameLength;
  private final ArrayPool arrays;
  private final List<Integer> places = new ArrayList<>();
  private Object array;
  private int storedFrames;
  private long storedBytes;

  RunBuffer(Values first, int expectedFrames, ArrayPool arrays) {
    this.arrays = arrays;
    channel = first.channel();
    grid = first.grid().orElse(null);
    type = Run.tileType(channel, grid);
    frameLength = first.length();
    array = allocate(expectedFrames);
  }

  private Object allocate(int frames) {
    int length =
        Math.min(frames, Math.max(1, MOST_VALUES / Math.max(1, frameLength))) * frameLength;
    return type == TileType.BYTES ? new String[length] : arrays.take(type, length);
  }

  /** Adds a frame unless it needs a run of its own. */
  boolean add(int place, Values values, long bytes, int mostFrames) {
    if (values.length() != frameLength || !Objects.equals(values.grid().orElse(null), grid)) {
      return false;
    }
    if (storedFrames == 1 && ValueArrays.sameStart(array, values.array(), frameLength)) {
      places.add(place);
      return true;
    }
    long end = (storedFrames + 1L) * frameLength;
    boolean full =
        end > MOST_VALUES || (type == TileType.BYTES && storedBytes + bytes > Tile.MAX_VALUES);
    if (storedFrames > 0 && (isRepeated() || full || (storedFrames == 1 && startsAtRest()))) {
      return false;
    }
    if (end > Array.getLength(array)) {
      Object larger = allocate(Math.max(storedFrames + 1, Math.min(4 * storedFrames, mostFrames)));
      System.arraycopy(array, 0, larger, 0, storedFrames * frameLength);
      array = larger;
    }
    System.arraycopy(values.array(), 0, array, storedFrames * frameLength, frameLength);
    storedFrames++;
    storedBytes += bytes;
    places.add(place);
    return true;
  }

  /** A simulation may start without velocities. Those zeros are free in a run of their own. */
  private boolean startsAtRest() {
    int zeros = 0;
    while (array instanceof float[] floats && zeros < frameLength && floats[zeros] == 0) {
      zeros++;
    }
    while (array instanceof double[] doubles && zeros < frameLength && doubles[zeros] == 0) {
      zeros++;
    }
    return zeros == frameLength && zeros >= FEWEST_ZEROS;
  }

  private boolean isRepeated() {
    return places.size() > storedFrames || !channel.variesByFrame();
  }

  int storedFrames() {
    return storedFrames;
  }

  long storedBytes() {
    return storedBytes;
  }

  RawRun toRawRun() {
    Run run = new Run(channel, List.copyOf(places), isRepeated(), grid);
    return new RawRun(run, frameLength / channel.components(), array);
  }

  /** Lets the array serve another run, once this one is encoded. */
  void recycle() {
    if (type != TileType.BYTES) {
      arrays.give(type, array);
    }
  }
}

package org.tarn.papers.internal.cloud;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.arithmetic.RangeDecoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.permutation.PermutationDecoder;

/** Reads what {@link CloudEncoder} wrote. */
public final class CloudDecoder {
  /** Reads the point sets of one tile. */
  public interface PointReader {
    /** Fills an array with the next frame's bin numbers, in the order in which they were coded. */
    void read(int[] points) throws DamagedPayloadException;
  }

  /** Makes a tile's reader. */
  public interface Method {
    /** Starts a tile of a number of atoms. */
    PointReader start(RangeDecoder in, BoxModel boxes, int atoms) throws DamagedPayloadException;
  }

  private CloudDecoder() {}

  /** Fills a tile, as {@link Codec#decode} does. */
  public static void decode(ByteBuffer bytes, @Nullable Model model, Tile tile, Method method)
      throws DamagedPayloadException {
    BoxModel boxes = boxesOfPoints(model, tile);
    PayloadReader payload = new PayloadReader(bytes);
    int coder = payload.u8();
    RangeDecoder in = new RangeDecoder(payload.rest());
    PermutationDecoder orders = new PermutationDecoder(coder, tile.atoms(), in);
    PointReader reader = method.start(in, boxes, tile.atoms());
    int[] points = new int[3 * tile.atoms()];
    int[] bins = new int[points.length];
    for (int frame = 0; frame < tile.framesNeeded(); frame++) {
      reader.read(points);
      int[] order = orders.read();
      for (int i = 0; i < order.length; i++) {
        System.arraycopy(points, 3 * i, bins, 3 * order[i], 3);
      }
      boxes.restore(bins, frame, tile);
    }
    if (tile.framesNeeded() == tile.frames()) {
      in.finish();
    }
  }

  /** Returns the boxes of a tile, which must hold points in space. */
  public static BoxModel boxesOfPoints(@Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    if (tile.components() != 3) {
      throw new DamagedPayloadException("a tile of points needs 3 components");
    }
    return BoxModel.of(model, tile);
  }
}

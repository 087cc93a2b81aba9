package org.tarn.standard.molecular.decoding;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.standard.molecular.kernels.Folding;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.FieldReader;

/**
 * Reads a tile's folding, and its list of atoms that lie in another periodic image than it says.
 */
final class ImageReader {
  final Folding folding;

  private final Space space;
  private final FieldReader in;
  private final int order;
  private int left;

  /** The frame and atom of the image whose shift is read next, counted through the tile. */
  private int position = -1;

  ImageReader(Space space, ByteBuffer bytes) throws DamagedPayloadException {
    this.space = space;
    in = new FieldReader(bytes);
    int flags = in.bits(3);
    folding = new Folding(space, flags, new int[] {in.signed(0), in.signed(0), in.signed(0)});
    left = in.below(space.components == 3 ? space.frames * space.atoms + 1 : 1, 0, "image count");
    order = in.bits(5);
    advance();
  }

  /** Sets the points of the next frames to their images' shifts, which are mostly zero. */
  void prepare(int fromFrame, int toFrame) throws DamagedPayloadException {
    Arrays.fill(space.points, fromFrame * space.frameSize, toFrame * space.frameSize, 0);
    while (position < toFrame * space.atoms) {
      int edges = 9 * (position / space.atoms);
      for (int edge = edges; edge < edges + 9; edge += 3) {
        int count = in.signed(0);
        for (int axis = 0; axis < 3; axis++) {
          space.points[3 * position + axis] += count * space.edges[edge + axis];
        }
      }
      advance();
    }
  }

  private void advance() throws DamagedPayloadException {
    if (left-- == 0) {
      position = Integer.MAX_VALUE;
      in.requireEnd();
    } else {
      position += 1 + in.below(space.frames * space.atoms - position - 1, order, "image position");
    }
  }
}

package org.tarn.papers.pcadct;

import static org.tarn.papers.pcadct.WindowModel.AXES;
import static org.tarn.papers.pcadct.WindowModel.TURN_SCALE;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;
import org.tarn.papers.internal.curve.Reals;
import org.tarn.papers.internal.curve.StepModel;

/** Inflates a payload and turns each of its windows back into positions. */
final class PcaDctDecoder {
  private static final int MAX_BYTES_PER_VALUE = 32;
  private static final int DEFLATE_MAX_RATIO = 1032;

  private PcaDctDecoder() {}

  static void decode(ByteBuffer payload, Tile tile) throws DamagedPayloadException {
    if (tile.components() != AXES) {
      throw new DamagedPayloadException("a pca-dct tile must have three components");
    }
    PayloadReader header = new PayloadReader(payload);
    int frames = header.varint("the window", 1, WindowModel.MAX_FRAMES);
    int length = header.varint("the content's length", 1, MAX_BYTES_PER_VALUE * tile.length());
    PayloadReader in = new PayloadReader(inflate(header.rest(), length));
    CosineModel cosines = new CosineModel(Math.min(frames, tile.frames()));
    for (int start = 0; start < tile.framesNeeded(); start += frames) {
      if (tile.frames() - start < cosines.frames()) {
        cosines = new CosineModel(tile.frames() - start);
      }
      WindowModel window = readWindow(in, cosines.frames(), tile.atoms());
      double[] positions = new double[window.levels.length];
      window.reconstruct(cosines, positions);
      correct(in, positions);
      Reals.write(positions, tile, start);
    }
    if (tile.framesNeeded() == tile.frames()) {
      in.requireEnd();
    }
  }

  private static ByteBuffer inflate(ByteBuffer stream, int length) throws DamagedPayloadException {
    // A stream that is too short for the length is rejected below, without the allocation.
    byte[] content =
        new byte[(int) Math.min(length, DEFLATE_MAX_RATIO * (long) stream.remaining()) + 1];
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(stream);
      if (inflater.inflate(content) != length || !inflater.finished() || stream.hasRemaining()) {
        throw new DamagedPayloadException(
            "the content is not one zlib stream of the stated length");
      }
      return ByteBuffer.wrap(content, 0, length);
    } catch (DataFormatException e) {
      throw new DamagedPayloadException("the content does not inflate: " + e.getMessage(), e);
    } finally {
      inflater.end();
    }
  }

  private static WindowModel readWindow(PayloadReader in, int frames, int atoms)
      throws DamagedPayloadException {
    WindowModel window = new WindowModel(frames, atoms);
    window.step = StepModel.read(in);
    for (int s = 0; s < window.series; s++) {
      window.means[s] = (s < AXES ? 0 : window.means[s - AXES]) + readInt(in);
    }
    for (int s = 0; s < window.series; s++) {
      window.turns[s] = in.svarint("a turn", -TURN_SCALE, TURN_SCALE);
    }
    int highest = 0;
    for (int s = 0; s < window.series; s++) {
      window.budgets[s] = in.varint("a budget", 0, frames - 1);
      highest = Math.max(highest, window.budgets[s]);
    }
    for (int k = 1; k <= highest; k++) {
      for (int s = 0; s < window.series; s++) {
        if (k <= window.budgets[s]) {
          window.levels[s * frames + k] = readInt(in);
        }
      }
    }
    return window;
  }

  private static void correct(PayloadReader in, double[] positions) throws DamagedPayloadException {
    int count = in.varint("the number of corrections", 0, positions.length);
    double step = count > 0 ? StepModel.read(in) : 0;
    for (int i = 0, next = 0; i < count; i++) {
      next += in.varint("the gap before a correction", 0, positions.length - 1 - next);
      positions[next++] += readInt(in) * step;
    }
  }

  private static int readInt(PayloadReader in) throws DamagedPayloadException {
    return in.svarint("a level", Integer.MIN_VALUE, Integer.MAX_VALUE);
  }
}

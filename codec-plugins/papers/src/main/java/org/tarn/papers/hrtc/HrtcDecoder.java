package org.tarn.papers.hrtc;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.BitReader;
import org.tarn.coding.PayloadReader;
import org.tarn.papers.internal.curve.Reals;
import org.tarn.papers.internal.curve.StepModel;

/** Follows every series along its segments. Points are whole numbers of steps. */
final class HrtcDecoder {
  private final int lastFrame;
  private final double step;
  private final ChunkReader segments;
  private final double[] startPoint;
  private final double[] startFrame;
  private final double[] slope;
  private final double[] endPoint;
  private final int[] endFrame;

  private HrtcDecoder(PayloadReader in, Tile tile) throws DamagedPayloadException {
    lastFrame = tile.frames() - 1;
    step = StepModel.read(in);
    int origin = in.svarint("the key frame's origin", Integer.MIN_VALUE, Integer.MAX_VALUE);
    int keyBits = in.varint("the key frame's width", 0, Integer.SIZE);
    BitReader bits = new BitReader(in.rest());
    int series = tile.atoms() * tile.components();
    endPoint = new double[series];
    for (int k = 0; k < series; k++) {
      endPoint[k] = (double) (origin + bits.readLong(keyBits));
    }
    // A single frame has no segments, and may have so many series that their state would not fit.
    int moving = lastFrame == 0 ? 0 : series;
    startPoint = Arrays.copyOf(endPoint, moving);
    startFrame = new double[moving];
    slope = new double[moving];
    endFrame = new int[moving];
    segments = new ChunkReader(bits, tile.length());
  }

  static void decode(ByteBuffer payload, Tile tile) throws DamagedPayloadException {
    HrtcDecoder decoder = new HrtcDecoder(new PayloadReader(payload), tile);
    double[] row = new double[decoder.endPoint.length];
    for (int frame = 0; frame < tile.framesNeeded(); frame++) {
      if (frame == 0) {
        decoder.placeKeyFrame(row);
      } else {
        decoder.startSegmentsAt(frame - 1);
        decoder.interpolate(frame, row);
      }
      Reals.write(row, tile, frame);
    }
    if (tile.framesNeeded() == tile.frames()) {
      decoder.segments.requireEnd();
    }
  }

  private void startSegmentsAt(int frame) throws DamagedPayloadException {
    for (int k = 0; k < endFrame.length; k++) {
      if (endFrame[k] == frame) {
        segments.next();
        long duration = segments.duration();
        if (duration > lastFrame - frame) {
          throw new DamagedPayloadException("a segment ends after the last frame");
        }
        double rise = segments.rise();
        startPoint[k] = endPoint[k];
        startFrame[k] = frame;
        slope[k] = rise / (double) duration;
        endPoint[k] += rise;
        endFrame[k] += (int) duration;
      }
    }
  }

  private void interpolate(double frame, double[] row) {
    for (int k = 0; k < row.length; k++) {
      row[k] = (startPoint[k] + slope[k] * (frame - startFrame[k])) * step;
    }
  }

  private void placeKeyFrame(double[] row) {
    for (int k = 0; k < row.length; k++) {
      row[k] = endPoint[k] * step;
    }
  }
}

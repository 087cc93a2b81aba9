package org.tarn.papers.hrtc;

/**
 * Cuts every series into the longest segments that its cone allows, a frame at a time. All lengths
 * are in quantiser steps.
 *
 * <p>A line in the cone is within the tolerance of every sample. Rounding its end moves it by at
 * most half a step, there and at every earlier frame, so the two errors add up to the bound.
 */
final class Segmenter {
  private final Cones cones;
  private final SegmentQueues queues;
  private final double stepsPerUnit;
  private final double[] startPoint;
  private final int[] startFrame;
  private final double[] latest;
  private int frame;

  Segmenter(int[] keyFrame, double step, double tolerance, SegmentQueues queues) {
    this.queues = queues;
    stepsPerUnit = 1 / step;
    cones = new Cones(keyFrame.length, tolerance * stepsPerUnit);
    startPoint = new double[keyFrame.length];
    startFrame = new int[keyFrame.length];
    latest = new double[keyFrame.length];
    for (int k = 0; k < keyFrame.length; k++) {
      startPoint[k] = keyFrame[k];
    }
  }

  /** Takes the next frame after the key frame. */
  void add(double[] row) {
    frame++;
    for (int k = 0; k < row.length; k++) {
      double sample = row[k] * stepsPerUnit;
      if (frame == 1) {
        cones.open(k, sample - startPoint[k]);
      } else if (!cones.narrow(k, sample - startPoint[k], frame - startFrame[k])) {
        endSegment(k, frame - 1);
        cones.open(k, sample - startPoint[k]);
      }
      latest[k] = sample;
    }
    queues.drain();
  }

  /** Ends every open segment at the latest frame. */
  void finish() {
    for (int k = 0; frame > 0 && k < latest.length; k++) {
      endSegment(k, frame);
    }
    queues.drain();
  }

  private void endSegment(int k, int endFrame) {
    int duration = endFrame - startFrame[k];
    double rise = Math.rint(cones.nearest(k, latest[k] - startPoint[k], duration));
    queues.add(k, duration, (int) rise);
    startPoint[k] += rise;
    startFrame[k] = endFrame;
  }
}

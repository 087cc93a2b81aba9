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
  private final int[] emptied;
  private int frame;

  Segmenter(int[] keyFrame, double step, double tolerance, SegmentQueues queues) {
    this.queues = queues;
    stepsPerUnit = 1 / step;
    cones = new Cones(keyFrame.length, tolerance * stepsPerUnit);
    startPoint = new double[keyFrame.length];
    startFrame = new int[keyFrame.length];
    emptied = new int[keyFrame.length];
    latest = new double[keyFrame.length];
    for (int k = 0; k < keyFrame.length; k++) {
      startPoint[k] = keyFrame[k];
    }
  }

  /** Takes the next frame after the key frame. */
  void add(double[] row) {
    frame++;
    if (frame == 1) {
      for (int k = 0; k < row.length; k++) {
        cones.open(k, row[k] * stepsPerUnit - startPoint[k]);
      }
    } else {
      for (int i = 0, count = narrowCones(row); i < count; i++) {
        int k = emptied[i];
        endSegment(k, frame - 1);
        cones.open(k, row[k] * stepsPerUnit - startPoint[k]);
      }
    }
    System.arraycopy(row, 0, latest, 0, row.length);
    queues.drain();
  }

  /** Lists the series whose cones cannot take the frame, and returns how many they are. */
  private int narrowCones(double[] row) {
    int count = 0;
    for (int k = 0; k < row.length; k++) {
      emptied[count] = k;
      count += cones.narrow(k, row[k] * stepsPerUnit - startPoint[k], frame - startFrame[k]);
    }
    return count;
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
    double rise = Math.rint(cones.nearest(k, latest[k] * stepsPerUnit - startPoint[k], duration));
    queues.add(k, duration, (int) rise);
    startPoint[k] += rise;
    startFrame[k] = endFrame;
  }
}

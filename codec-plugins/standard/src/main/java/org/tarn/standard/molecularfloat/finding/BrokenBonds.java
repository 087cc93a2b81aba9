package org.tarn.standard.molecularfloat.finding;

import java.util.Arrays;

/**
 * Measures an edge by the bonds that it breaks. A bond is as long as in a frame where it is whole,
 * which leaves one length that the edge can have. A rigid bond gives it to a few grid steps.
 */
final class BrokenBonds {
  private static final int MOST_PER_FRAME = 15;
  private static final int FRAMES_SEARCHED = 6;

  private final int[] points;
  private final int frames;
  private final int atoms;
  private final int axis;

  /** Atoms that are nearer than this may be bonded. */
  private final double reach;

  private final long span;

  /** Takes the span of the points along an axis. */
  BrokenBonds(int[] points, int frames, int atoms, int axis, long span) {
    this.points = points;
    this.frames = frames;
    this.atoms = atoms;
    this.axis = axis;
    this.span = span;
    reach = span / 7.0;
  }

  /** Returns the edge of each frame, or nothing if no bond tells it. */
  double[] edges() {
    double[][] byFrame = new double[frames][];
    Arrays.setAll(byFrame, this::measure);
    double[] all = Arrays.stream(byFrame).flatMapToDouble(Arrays::stream).sorted().toArray();
    double[] edges = new double[all.length == 0 ? 0 : frames];
    for (int frame = 0; frame < edges.length; frame++) {
      double[] own = byFrame[frame];
      edges[frame] = Samples.quantile(all, 0.5);
      // Under a barostat a frame's own bonds agree far better with each other than with the rest.
      if (own.length >= 3) {
        double middle = Samples.quantile(own, 0.5);
        double spread = own[own.length / 2 + 1] - own[own.length / 2 - 1];
        edges[frame] = Math.abs(middle - edges[frame]) > 3 * spread + 8 ? middle : edges[frame];
      }
    }
    return edges;
  }

  /** Returns the sorted lengths that some of a frame's broken bonds give. */
  private double[] measure(int frame) {
    double[] found = new double[MOST_PER_FRAME];
    int count = 0;
    for (int atom = 1; atom < atoms && count < found.length; atom++) {
      double across = Math.abs(part(frame, atom, axis));
      if (across > span - reach) {
        double sideways = square(frame, atom, axis + 1) + square(frame, atom, axis + 2);
        double along = sideways < reach * reach ? wholeSquare(frame, atom) - sideways : 0;
        // A bond that lies flat on the wall says little.
        if (along > sideways / 8) {
          found[count++] = across + Math.sqrt(along);
        }
      }
    }
    Arrays.sort(found, 0, count);
    return Arrays.copyOf(found, count);
  }

  /** Returns the squared distance to the atom before, from a frame in which it is short; or 0. */
  private double wholeSquare(int frame, int atom) {
    for (int i = 1; i <= FRAMES_SEARCHED; i++) {
      int other = (int) ((frame + (long) i * frames / (FRAMES_SEARCHED + 1)) % frames);
      double square = square(other, atom, 0) + square(other, atom, 1) + square(other, atom, 2);
      if (square < reach * reach) {
        return square;
      }
    }
    return 0;
  }

  private double square(int frame, int atom, int along) {
    double part = part(frame, atom, along % 3);
    return part * part;
  }

  private double part(int frame, int atom, int along) {
    int at = 3 * (frame * atoms + atom) + along;
    return (double) points[at] - points[at - 3];
  }
}

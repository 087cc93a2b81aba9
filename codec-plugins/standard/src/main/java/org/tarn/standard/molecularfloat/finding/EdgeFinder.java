package org.tarn.standard.molecularfloat.finding;

import java.util.Arrays;
import org.tarn.codec.Tile;
import org.tarn.data.UnitCell;
import org.tarn.standard.molecularfloat.map.ValueMap;

/**
 * Finds the rectangular cell that points wrap round, where the tile's own cells do not tell it. The
 * signs are bonds that span all the points, and atoms that jump across them between frames. A wrong
 * guess costs only bytes.
 */
public final class EdgeFinder {
  private static final int FEWEST_ATOMS = 8;
  private static final long LONGEST = (1 << 30) - 1;

  /** The signs are counted in about this many atoms, in whole frames. */
  private static final int WATCHED_ATOMS = 1 << 15;

  private final int[] points;
  private final int frames;
  private final int atoms;
  private final int axis;

  /** How far the points of a frame reach along the axis. */
  private long span;

  private EdgeFinder(int[] points, int frames, int atoms, int axis) {
    this.points = points;
    this.frames = frames;
    this.atoms = atoms;
    this.axis = axis;
  }

  /** Returns three lengths for each frame of a tile's points, or nothing if it needs none. */
  public static int[] find(int[] points, Tile tile, ValueMap map) {
    if (map.usesCell()) {
      return ofFractions(tile, map);
    }
    if (tile.components() != 3 || tile.atoms() < FEWEST_ATOMS) {
      return new int[0];
    }
    int[] edges = new int[3 * tile.frames()];
    boolean found = false;
    for (int axis = 0; axis < 3; axis++) {
      EdgeFinder finder = new EdgeFinder(points, tile.frames(), tile.atoms(), axis);
      double stated = statedEdge(tile, axis) * map.resolution();
      // A cell that the atoms fill is taken to be right. One far too large has another unit.
      double limit = stated > 0 ? 0.6 * stated : Double.POSITIVE_INFINITY;
      if (finder.spanOf(0) >= limit) {
        return new int[0];
      }
      finder.guess(edges);
      found |= edges[axis] > 0 && edges[axis] < limit;
    }
    return found ? edges : new int[0];
  }

  private static double statedEdge(Tile tile, int axis) {
    UnitCell cell = tile.cell(0).orElse(null);
    return cell != null && cell.isPeriodic(axis) ? cell.vectors()[4 * axis] : 0;
  }

  private static int[] ofFractions(Tile tile, ValueMap map) {
    double whole = map.scale().resolution();
    for (int i = 0; i < map.steps().size() - 1; i++) {
      whole /= map.steps().get(i).factor();
    }
    int length = whole > 0 && whole < LONGEST ? (int) Math.rint(whole) : 0;
    int[] edges = new int[3 * tile.frames()];
    Arrays.setAll(edges, i -> tile.cell(i / 3).orElseThrow().isPeriodic(i % 3) ? length : 0);
    return edges;
  }

  private void guess(int[] edges) {
    for (int frame = 0; frame < frames; frame += frameStride()) {
      span = Math.max(span, spanOf(frame));
    }
    if (span > LONGEST) {
      return;
    }
    boolean broken = hasBrokenBonds();
    double[] measured =
        broken ? new BrokenBonds(points, frames, atoms, axis, span).edges() : new double[0];
    long guessed = broken ? span : usualJump();
    for (int frame = 0; frame < frames; frame++) {
      long edge = measured.length > 0 ? Math.round(measured[frame]) : guessed;
      edges[3 * frame + axis] = (int) Math.min(LONGEST, edge);
    }
  }

  private long spanOf(int frame) {
    int low = Integer.MAX_VALUE;
    int high = Integer.MIN_VALUE;
    for (int at = 3 * frame * atoms + axis; at < 3 * (frame + 1) * atoms; at += 3) {
      low = Math.min(low, points[at]);
      high = Math.max(high, points[at]);
    }
    return (long) high - low + 1;
  }

  /** Among unrelated atoms, the longer a distance the rarer it is. */
  private boolean hasBrokenBonds() {
    int across = 0;
    int nearlyAcross = 0;
    for (int frame = 0; frame < frames; frame += frameStride()) {
      for (int at = 3 * frame * atoms + axis + 3; at < 3 * (frame + 1) * atoms; at += 3) {
        long tenths = 10 * Math.abs((long) points[at] - points[at - 3]);
        across += tenths > 9 * span ? 1 : 0;
        nearlyAcross += tenths > 8 * span && tenths <= 9 * span ? 1 : 0;
      }
    }
    return across > 1.5 * nearlyAcross;
  }

  /** Returns the edge that jumps between frames suggest, or 0 if they do not stand out. */
  private long usualJump() {
    long jumps = 0;
    long jumped = 0;
    long steps = 0;
    long stepped = 0;
    long doubtful = 0;
    for (int frame = 1; frame < frames; frame += frameStride()) {
      for (int at = 3 * frame * atoms + axis; at < 3 * (frame + 1) * atoms; at += 3) {
        long move = Math.abs((long) points[at] - points[at - 3 * atoms]);
        if (2 * move > span) {
          jumps++;
          jumped += move;
        } else {
          steps++;
          stepped += move;
          doubtful += 3 * move > span ? 1 : 0;
        }
      }
    }
    // An atom that crosses a wall is likelier to have taken a long step.
    return jumps > 2 * doubtful ? jumped / jumps + 3 * stepped / (2 * Math.max(1, steps)) : 0;
  }

  private int frameStride() {
    return (int) Math.max(1, (long) frames * atoms / WATCHED_ATOMS);
  }
}

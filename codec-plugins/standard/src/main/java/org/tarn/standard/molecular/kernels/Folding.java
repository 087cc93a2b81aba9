package org.tarn.standard.molecular.kernels;

/**
 * Which atoms of a tile are put back into the periodic box once they are placed, and its corner.
 */
public final class Folding {
  static final int KEY_FREE = 1;
  static final int STEADY_FREE = 2;
  static final int BONDED = 4;

  public final int flags;
  public final int[] corner;
  private final int lowX;
  private final int lowY;
  private final int lowZ;
  private final int lastX;
  private final int lastY;
  private final int lastZ;

  public Folding(Space space, int flags, int[] corner) {
    this.flags = flags;
    this.corner = corner;
    lowX = corner[0];
    lowY = corner[1];
    lowZ = corner[2];
    lastX = space.shortest[0] - 1;
    lastY = space.shortest[1] - 1;
    lastZ = space.shortest[2] - 1;
  }

  public boolean foldsFree(int frame) {
    return (flags & (frame == 0 ? KEY_FREE : STEADY_FREE)) != 0;
  }

  public boolean foldsBonded() {
    return (flags & BONDED) != 0;
  }

  /** Returns true only if folding would leave a point as it is, in every frame. */
  public boolean isInside(int x, int y, int z) {
    int a = x - lowX;
    int b = y - lowY;
    int c = z - lowZ;
    return (a | b | c | (lastX - a) | (lastY - b) | (lastZ - c)) >= 0;
  }
}

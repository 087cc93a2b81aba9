package org.tarn.standard.molecular.kernels;

import java.util.function.IntFunction;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.Schedule;

/**
 * Some frames of some copies of a molecule, with their bonds. Each copy in each frame is a lane,
 * counted frame by frame. An atom's bond is the vector to it from its parent.
 */
public final class Window {
  /** How many lanes are worked on at once: enough to fill vectors, few enough for the cache. */
  public static final int LANES = 512;

  /** Stands for the bond of the frame before in a key frame, which has none. */
  private static final float[] KEY_PAST = {1, 2, 4};

  /** After the atoms' rows: one for a kernel's own use, and one into which vectors may reach. */
  private static final int SPARE_ROWS = 2;

  private static final Vectors NO_BONDS = new Vectors(0);

  /** For each lane, the molecule's first coordinate in the tile. */
  public final int[] places;

  /** For each lane, where its coded value for the first bonded rule is. */
  public final int[] values;

  /** The lanes of each atom of the molecule, from {@link #start}. */
  public Vectors bonds = NO_BONDS;

  /** The length of a row of {@link #bonds}. */
  public final int stride;

  /** The copies in the tile: the distance between one lane's coded values for a rule. */
  public final int allCopies;

  public final int mostFrames;
  public final int mostCopies;

  int firstFrame;
  int firstCopy;
  public int copies;
  public int lanes;

  private final Space space;
  private final int period;
  private final boolean key;

  /** For each atom of the molecule and each copy, the bond in the frame before those to come. */
  private Vectors latest = NO_BONDS;

  /** Makes a window that needs {@link #keepIn} before it is used. */
  public Window(
      Space space, int period, int mostFrames, int mostCopies, boolean key, int alignment) {
    this.space = space;
    this.period = period;
    this.mostFrames = mostFrames;
    this.mostCopies = mostCopies;
    this.key = key;
    allCopies = space.atoms / period;
    places = new int[mostFrames * mostCopies];
    values = new int[places.length];
    stride = places.length == 1 ? 1 : (places.length + alignment - 1) & -alignment;
  }

  /** Takes the room for the bonds, which mean nothing once the window has moved. */
  public Window keepIn(IntFunction<Vectors> room) {
    bonds = room.apply((period + SPARE_ROWS) * stride);
    return this;
  }

  /** Moves the window. Its first frame's bonded values start at {@code firstValue}. */
  public void show(int fromFrame, int frames, int fromCopy, int firstValue, int valuesPerFrame) {
    firstFrame = fromFrame;
    firstCopy = fromCopy;
    copies = Math.min(mostCopies, allCopies - fromCopy);
    lanes = frames * copies;
    int copySize = 3 * period;
    for (int frame = 0; frame < frames; frame++) {
      int place = (firstFrame + frame) * space.frameSize + firstCopy * copySize;
      int value = firstValue + frame * valuesPerFrame + firstCopy;
      for (int lane = frame * copies; lane < (frame + 1) * copies; lane++, place += copySize) {
        places[lane] = place;
        values[lane] = value++;
      }
    }
  }

  public int start(int atom) {
    return atom * stride;
  }

  public int frame(int lane) {
    return firstFrame + lane / copies;
  }

  /** Returns the number in the tile of an atom of the window's first copy. */
  public int tileAtom(int atom) {
    return firstCopy * period + atom;
  }

  /** Returns the number in the tile of a lane's atom. */
  public int tileAtom(int atom, int lane) {
    return tileAtom(atom) + (copies == 1 ? 0 : lane % copies * period);
  }

  public int period() {
    return period;
  }

  /** Measures an atom's bonds in the tile's first frame, as the past of the second. */
  public void startPast(BondRule rule) {
    if (!key && latest.equals(NO_BONDS)) {
      latest = new Vectors(space.atoms);
    }
    int[] bond = new int[3];
    for (int copy = 0; !key && copy < allCopies; copy++) {
      int place = 3 * copy * period;
      for (int axis = 0; axis < 3; axis++) {
        bond[axis] =
            space.points[place + 3 * rule.atom + axis]
                - space.points[place + 3 * rule.parent + axis];
      }
      space.reduce(0, bond, 0);
      latest.set(rule.atom * allCopies + copy, (float) bond[0], (float) bond[1], (float) bond[2]);
    }
  }

  /** For some lanes, which make up whole frames, copies an atom's bonds of one frame earlier. */
  public void copyPast(int atom, int from, int count, Vectors out, int at) {
    if (key) {
      out.fill(at, count, KEY_PAST[0], KEY_PAST[1], KEY_PAST[2]);
    } else if (from > 0) {
      out.copy(at, bonds, start(atom) + from - copies, count);
    } else {
      out.copy(at, latest, atom * allCopies + firstCopy, copies);
      out.copy(at + copies, bonds, start(atom), count - copies);
    }
  }

  /** Reads one lane's bond of one frame earlier. */
  void readPast(int atom, int lane, float[] out) {
    if (key) {
      System.arraycopy(KEY_PAST, 0, out, 0, 3);
    } else if (lane >= copies) {
      bonds.get(start(atom) + lane - copies, out);
    } else {
      latest.get(atom * allCopies + firstCopy + lane, out);
    }
  }

  /** Keeps the bonds of the window's last frame for the frames to come. */
  public void keepPast(Schedule schedule) {
    for (BondRule rule : schedule.withPast) {
      if (!key) {
        int last = start(rule.atom) + lanes - copies;
        latest.copy(rule.atom * allCopies + firstCopy, bonds, last, copies);
      }
    }
  }
}

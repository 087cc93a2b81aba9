package org.tarn.standard.molecular;

/**
 * Some frames of some copies of a molecule, with their bonds. Each copy in each frame is a lane,
 * counted frame by frame. An atom's bond is the vector to it from its parent.
 */
final class Window {
  /** How many lanes are worked on at once: enough to fill vectors, few enough for the cache. */
  static final int LANES = 512;

  /** For each lane, the molecule's first coordinate in the tile. */
  final int[] places;

  /** For each lane, where its coded value for the first bonded rule is. */
  final int[] values;

  /** The lanes of each atom of the molecule, from {@link #start}. */
  final Vectors bonds;

  /** The copies in the tile: the distance between one lane's coded values for a rule. */
  final int allCopies;

  final int mostFrames;
  final int mostCopies;

  int firstFrame;
  int firstCopy;
  int copies;
  int lanes;

  private final Space space;
  private final int period;
  private final boolean key;

  /** For each atom of the molecule and each copy, the bond in the frame before those to come. */
  private final Vectors latest;

  Window(Space space, int period, int mostFrames, int mostCopies, boolean key) {
    this.space = space;
    this.period = period;
    this.mostFrames = mostFrames;
    this.mostCopies = mostCopies;
    this.key = key;
    allCopies = space.atoms / period;
    places = new int[mostFrames * mostCopies];
    values = new int[places.length];
    bonds = new Vectors(period * places.length);
    latest = new Vectors(key || period == 1 ? 0 : space.atoms);
  }

  /** Moves the window, given where the bonded values of its first frame start and of the next. */
  void show(int fromFrame, int frames, int fromCopy, int firstValue, int valuesPerFrame) {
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

  int start(int atom) {
    return atom * places.length;
  }

  int frame(int lane) {
    return firstFrame + lane / copies;
  }

  /** Returns the number in the tile of an atom of the window's first copy. */
  int tileAtom(int atom) {
    return firstCopy * period + atom;
  }

  int period() {
    return period;
  }

  /** Measures an atom's bonds in the tile's first frame, as the past of the second. */
  void startPast(Rule rule) {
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

  /** Copies an atom's bonds from the frames before those of some lanes, which are whole frames. */
  void copyPast(int atom, int from, int count, Vectors out, int at) {
    if (key) {
      out.fill(at, count, 1, 2, 4);
    } else if (from > 0) {
      out.copy(at, bonds, start(atom) + from - copies, count);
    } else {
      out.copy(at, latest, atom * allCopies + firstCopy, copies);
      out.copy(at + copies, bonds, start(atom), count - copies);
    }
  }

  /** Keeps the bonds of the window's last frame for the frames to come. */
  void keepPast(Schedule schedule) {
    for (Rule rule : schedule.rules) {
      if (!key && rule.usesPast()) {
        int last = start(rule.atom) + lanes - copies;
        latest.copy(rule.atom * allCopies + firstCopy, bonds, last, copies);
      }
    }
  }
}

package org.tarn.formats.internal.recipe;

import java.io.IOException;
import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;
import org.tarn.coding.Zigzag;

/**
 * The atom of each row. While it is empty, row and atom are the same. It is coded against the order
 * before it, since programs reorder their atoms only now and then.
 */
public final class RowOrder {
  private static final int STEPS_PER_OP = 1 << 18;

  private int[] atoms = {};
  private int size;
  private int[] successors = {};

  /** Returns the atom of a row, in a frame of so many atoms. */
  int atom(long row, int atomCount) throws DamagedPayloadException {
    long atom = size == 0 ? row : row < size ? atoms[(int) row] : atomCount;
    if (atom >= atomCount) {
      throw new DamagedPayloadException("a frame has no atom for row " + row);
    }
    return (int) atom;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Empties the order, and remembers which atom followed which. */
  void restart() throws DamagedPayloadException {
    int most = -1;
    for (int row = 0; row < size; row++) {
      most = Math.max(most, atoms[row]);
    }
    HeapShare.require(4L * most);
    // Entry a + 1 is for atom a, so that the first row follows "atom -1".
    successors = successors.length == most + 2 ? successors : new int[most + 2];
    Arrays.setAll(successors, entry -> entry);
    for (int row = 0; row < size; row++) {
      successors[row == 0 ? 0 : atoms[row - 1] + 1] = atoms[row];
    }
    size = 0;
  }

  private int successor(int atom) {
    return atom + 1 < successors.length ? successors[atom + 1] : atom + 1;
  }

  private int last() {
    return size == 0 ? -1 : atoms[size - 1];
  }

  private void add(long atom) throws DamagedPayloadException {
    if (atom < 0 || atom >= Integer.MAX_VALUE - 2) {
      throw new DamagedPayloadException("an order of rows names the atom " + atom);
    }
    if (size == atoms.length) {
      HeapShare.require(6L * size);
      atoms = Arrays.copyOf(atoms, 16 + size + size / 2);
    }
    atoms[size++] = (int) atom;
  }

  void readRows(PayloadReader steps) throws DamagedPayloadException {
    while (steps.remaining() > 0) {
      long step = steps.varint();
      if ((step & 1) != 0) {
        add(last() + Zigzag.decode(step >>> 1));
      } else {
        for (long left = step >>> 1; left > 0; left--) {
          add(successor(last()));
        }
      }
    }
  }

  /** Becomes the first {@code count} of some atoms, and tells a program so if that is a change. */
  public void change(int[] wanted, int count, ProgramWriter program) throws IOException {
    if (Arrays.equals(atoms, 0, size, wanted, 0, count)) {
      return;
    }
    restart();
    program.op(Op.ORDER);
    while (size < count) {
      PayloadWriter steps = new PayloadWriter();
      for (int step = 0; step < STEPS_PER_OP && size < count; step++) {
        int first = size;
        while (size < count && wanted[size] == successor(last())) {
          add(wanted[size]);
        }
        if (size > first) {
          steps.varint(2L * (size - first));
        } else {
          steps.varint(2 * Zigzag.encode((long) wanted[size] - last()) + 1);
          add(wanted[size]);
        }
      }
      program.op(Op.ROWS).section(steps.toByteArray());
    }
  }
}

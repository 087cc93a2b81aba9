package org.tarn.formats.internal.recipe.infer;

import java.io.IOException;
import java.util.Arrays;
import org.tarn.formats.internal.recipe.Op;
import org.tarn.formats.internal.recipe.ProgramWriter;

/** Turns one skeleton into the next, by keeping what their parts start and end with. */
final class SkeletonEdits {
  /** Fewer bytes are cheaper to insert. */
  private static final int SHORTEST_KEPT = 10;

  private final byte[] target;
  private final ProgramWriter program;
  private int passed;
  private int written;
  private int runFrom;
  private int runTo;
  private int runLength;

  private SkeletonEdits(byte[] target, ProgramWriter program) {
    this.target = target;
    this.program = program;
  }

  static void write(Skeleton before, Skeleton after, ProgramWriter program) throws IOException {
    if (Arrays.equals(before.bytes(), after.bytes())) {
      return;
    }
    SkeletonEdits edits = new SkeletonEdits(after.bytes(), program);
    for (int part = 0; part < Math.min(before.parts(), after.parts()); part++) {
      edits.compare(
          before.bytes(), before.start(part), before.end(part), after.start(part), after.end(part));
    }
    edits.endRun();
    program.op(Op.INSERT, after.bytes(), edits.written, after.bytes().length);
    program.op(Op.ADOPT);
  }

  private void compare(byte[] source, int from, int fromEnd, int to, int toEnd) throws IOException {
    int mismatch = Arrays.mismatch(source, from, fromEnd, target, to, toEnd);
    int head = mismatch < 0 ? toEnd - to : mismatch;
    int room = Math.min(fromEnd - from, toEnd - to) - head;
    int tail = 0;
    while (tail < room && source[fromEnd - 1 - tail] == target[toEnd - 1 - tail]) {
      tail++;
    }
    keep(from, to, head);
    keep(fromEnd - tail, toEnd - tail, tail);
  }

  private void keep(int from, int to, int length) throws IOException {
    if (length == 0) {
      return;
    }
    if (from != runFrom + runLength || to != runTo + runLength) {
      endRun();
      runFrom = from;
      runTo = to;
    }
    runLength += length;
  }

  private void endRun() throws IOException {
    if (runLength >= SHORTEST_KEPT) {
      program.op(Op.INSERT, target, written, runTo);
      program.op(Op.KEEP).varint(runFrom - passed).varint(runLength);
      passed = runFrom + runLength;
      written = runTo + runLength;
    }
    runLength = 0;
  }
}

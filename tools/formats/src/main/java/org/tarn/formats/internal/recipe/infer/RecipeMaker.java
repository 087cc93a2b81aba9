package org.tarn.formats.internal.recipe.infer;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.formats.internal.recipe.CodeUnit;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.formats.internal.recipe.Op;
import org.tarn.formats.internal.recipe.ProgramWriter;
import org.tarn.formats.internal.recipe.RowOrder;

/** Describes a file to a program, frame after frame. */
public final class RecipeMaker {
  private final SourceTap tap;
  private final ProgramWriter program;
  private final boolean usesThread;
  private final RowOrder order = new RowOrder();
  private final BinaryMatcher binary = new BinaryMatcher();
  private final TextMatcher text = new TextMatcher();
  private final Narrowing narrowing = new Narrowing();
  private Skeleton skeleton = Skeleton.EMPTY;
  private CodeUnit unit = CodeUnit.BYTE;
  private long frames;
  private @Nullable TextJob pending;

  /** The program is the same whether or not a second thread is used. */
  public RecipeMaker(SourceTap tap, ProgramWriter program, boolean usesThread) {
    this.tap = tap;
    this.program = program;
    this.usesThread = usesThread;
  }

  /**
   * Describes the bytes up to a frame's end. The archive has the frame at an ordinal.
   *
   * @param rows the row of each atom, if the importer has sorted them. Text shows that by itself
   */
  public void add(Frame frame, FrameEnd end, int @Nullable [] rows, long ordinal)
      throws IOException {
    writePending();
    FrameValues values = new FrameValues(frame, frames++);
    CodeUnit encoding = end.text();
    if (encoding == null) {
      binary.setRows(rows);
      long offset = tap.offset();
      write(
          binary.match(tap.take(end.offset() - offset), offset, values, end.proof()),
          frame,
          ordinal);
      return;
    }
    setUnit(encoding);
    Span bytes =
        unit == CodeUnit.BYTE
            ? tap.take(end.offset() - tap.offset())
            : narrowing.take(tap, unit, end.offset());
    pending = new TextJob(text, bytes, values, ordinal, usesThread);
  }

  /** A text frame is written when the next has come, so that threads do not move its section. */
  private void writePending() throws IOException {
    TextJob job = pending;
    pending = null;
    if (job != null) {
      write(job.await(), job.header, job.ordinal);
    }
  }

  private void write(Skeleton next, Frame frame, long ordinal) throws IOException {
    order.change(next.order(), next.order().length, program);
    SkeletonEdits.write(skeleton, next, program);
    skeleton = next;
    program.frame(frame, ordinal);
  }

  /** Ends with all bytes that the tap holds, as they are: a cut frame, or junk after the last. */
  public void addRest() throws IOException {
    writePending();
    Span rest = tap.take(Long.MAX_VALUE);
    if (rest.length() > 0) {
      setUnit(CodeUnit.BYTE);
      program.op(Op.LITERAL, rest.bytes(), rest.from(), rest.to());
    }
  }

  @SuppressWarnings("EnumOrdinal") // The order of the constants is the format's.
  private void setUnit(CodeUnit next) throws IOException {
    if (next != unit) {
      unit = next;
      program.op(Op.UNIT).varint(next.ordinal());
    }
  }
}

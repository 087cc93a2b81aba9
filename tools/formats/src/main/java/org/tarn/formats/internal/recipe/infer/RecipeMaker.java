package org.tarn.formats.internal.recipe.infer;

import java.io.IOException;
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
  private final RowOrder order = new RowOrder();
  private final BinaryMatcher binary = new BinaryMatcher();
  private final TextMatcher text = new TextMatcher();
  private final Narrowing narrowing = new Narrowing();
  private Skeleton skeleton = Skeleton.EMPTY;
  private CodeUnit unit = CodeUnit.BYTE;
  private long frames;

  public RecipeMaker(SourceTap tap, ProgramWriter program) {
    this.tap = tap;
    this.program = program;
  }

  /** Describes the bytes up to a frame's end. The archive has the frame at an ordinal. */
  public void add(Frame frame, FrameEnd end, long ordinal) throws IOException {
    FrameValues values = new FrameValues(frame, frames++);
    CodeUnit encoding = end.text();
    Skeleton next;
    if (encoding == null) {
      long offset = tap.offset();
      next = binary.match(tap.take(end.offset() - offset), offset, values, end.proof());
    } else {
      setUnit(encoding);
      Span bytes =
          unit == CodeUnit.BYTE
              ? tap.take(end.offset() - tap.offset())
              : narrowing.take(tap, unit, end.offset());
      next = text.match(bytes, values);
    }
    order.change(next.order(), next.order().length, program);
    SkeletonEdits.write(skeleton, next, program);
    skeleton = next;
    program.frame(frame, ordinal);
  }

  /** Adds all bytes that the tap holds as they are: a cut frame, or junk after the last. */
  public void addRest() throws IOException {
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

package org.tarn.formats.internal.recipe.infer;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.formats.internal.recipe.Output;
import org.tarn.formats.internal.recipe.ProgramWriter;
import org.tarn.formats.internal.recipe.RowOrder;
import org.tarn.formats.internal.recipe.SkeletonRunner;

/** Finds out whether a skeleton gives some bytes, by running it as a reader would. */
final class Rehearsal extends OutputStream {
  private final RowOrder order = new RowOrder();
  private final ProgramWriter nowhere = new ProgramWriter((section, frames) -> {});
  private final Output out = new Output(this);
  private final SkeletonRunner runner = new SkeletonRunner(order, out);
  private Span expected = new Span(new byte[0], 0, 0);
  private int at;
  private boolean equal;

  boolean gives(Skeleton skeleton, FrameValues values, Span bytes) throws IOException {
    expected = bytes;
    at = bytes.from();
    equal = true;
    try {
      order.change(skeleton.order(), skeleton.order().length, nowhere);
      runner.run(skeleton.bytes(), values);
    } catch (DamagedPayloadException lacksAValue) {
      equal = false;
    }
    out.finish();
    return equal && at == bytes.to();
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    equal =
        equal
            && length <= expected.to() - at
            && Arrays.equals(bytes, offset, offset + length, expected.bytes(), at, at + length);
    at += equal ? length : 0;
  }
}

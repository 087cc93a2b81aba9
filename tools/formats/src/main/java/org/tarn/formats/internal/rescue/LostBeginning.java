package org.tarn.formats.internal.rescue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.ReadContext;

/** Finds the first whole frame of a file whose first disk sectors have turned to zeros. */
public final class LostBeginning {
  private static final int SECTOR = 512;

  private LostBeginning() {}

  /**
   * Moves to the first frame of any of some formats, if the beginning is lost and may be skipped.
   */
  public static Optional<Format> skip(List<Format> formats, ReadContext context)
      throws IOException {
    ByteInput in = context.in();
    if (!context.options().skipsDamage() || !Arrays.equals(in.peek(SECTOR), new byte[SECTOR])) {
      return Optional.empty();
    }
    AnyStart any = new AnyStart(formats);
    if (!any.seekIn(in)) {
      throw context.errorAtByte(
          0, "the file starts with zeros, and no frame that needs no header follows");
    }
    context.addGap(BinaryRescue.bytes(0, in.position()), "the file starts with zeros");
    return Optional.ofNullable(any.found);
  }

  private static final class AnyStart implements FrameStart {
    private final Format[] formats;
    private final FrameStart[] starts;
    private @Nullable Format found;

    AnyStart(List<Format> all) {
      formats =
          all.stream().filter(format -> format.frameStart().isPresent()).toArray(Format[]::new);
      starts =
          Arrays.stream(formats)
              .map(format -> format.frameStart().orElseThrow())
              .toArray(FrameStart[]::new);
    }

    @Override
    public int length() {
      return Arrays.stream(starts).mapToInt(FrameStart::length).max().orElse(1);
    }

    @Override
    public boolean isAt(byte[] bytes, int index, long offset) {
      for (int i = 0; i < starts.length; i++) {
        if (starts[i].isAt(bytes, index, offset)) {
          found = formats[i];
          return true;
        }
      }
      return false;
    }
  }
}

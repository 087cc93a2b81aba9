package org.tarn.spark;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Values;

/** Holds a copy's frames to the original's: equal, or within the bound that a loss promises. */
record FrameComparison(List<Loss> losses) {
  void requireAlike(FrameSource original, FrameSource copy) throws IOException {
    Frame expected = new Frame();
    Frame found = new Frame();
    for (long ordinal = 0; original.next(expected); ordinal++) {
      if (!copy.next(found) || !alike(expected, found)) {
        throw new IOException("frame " + ordinal + " of the archive differs from the source");
      }
    }
    if (copy.next(found)) {
      throw new IOException("the archive has more frames than the source");
    }
  }

  private boolean alike(Frame expected, Frame found) {
    return expected.step().equals(found.step())
        && expected.time().equals(found.time())
        && expected.cell().equals(found.cell())
        && expected.values().size() == found.values().size()
        && expected.values().stream()
            .allMatch(
                values ->
                    found
                        .get(values.channel().name())
                        .filter(other -> alike(values, other))
                        .isPresent());
  }

  private boolean alike(Values expected, Values found) {
    if (!expected.channel().type().isFloat()) {
      return Objects.deepEquals(expected.array(), found.array());
    }
    double[] before = expected.doubles();
    double[] after = found.doubles();
    double bound = boundOf(expected.channel().name());
    boolean alike = before.length == after.length;
    for (int i = 0; alike && i < before.length; i++) {
      alike =
          Double.compare(before[i], after[i]) == 0
              || (bound > 0 && Math.abs(before[i] - after[i]) <= bound);
    }
    return alike;
  }

  private double boundOf(String channel) {
    double bound = 0;
    for (Loss loss : losses) {
      ErrorPromise promise = loss.promise();
      if (loss.channel().equals(channel) && !loss.isDrop()) {
        boolean bounded = promise.kind() == ErrorPromise.Kind.BOUND && promise.keepsAtomOrder();
        bound += bounded ? promise.amount() : Double.POSITIVE_INFINITY;
      }
    }
    return bound;
  }
}

package org.tarn.formats.internal.xtc;

import java.util.Arrays;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.xtc.GroupEncoder.Layout;

/**
 * Decodes and encodes payloads by an accelerator, and in Java where there is none or it declines.
 */
final class Payloads {
  static final Payloads FASTEST = new Payloads(find());

  enum Result {
    DAMAGED,
    DECODED,
    /** Encoding the points gives the payload back. */
    PROVEN
  }

  private final @Nullable GroupAccelerator accelerator;

  Payloads(@Nullable GroupAccelerator accelerator) {
    this.accelerator = accelerator;
  }

  private static @Nullable GroupAccelerator find() {
    try {
      for (GroupAccelerator found :
          ServiceLoader.load(GroupAccelerator.class, Payloads.class.getClassLoader())) {
        if (found.isUsable()) {
          return found;
        }
      }
      return null;
    } catch (ServiceConfigurationError | LinkageError unsuitable) {
      return null;
    }
  }

  Result decode(byte[] payload, int length, Layout layout, int[] points, boolean wantsProof) {
    Extent extent = layout.extent();
    int level = layout.firstLevel();
    if (accelerator != null) {
      int[] numbers = Arrays.copyOf(extent.min, 7);
      System.arraycopy(extent.max, 0, numbers, 3, 3);
      numbers[6] = level;
      int result = accelerator.decode(payload, length, numbers, points);
      if (result != GroupAccelerator.DECLINED) {
        return wantsProof && result == GroupAccelerator.PROVEN ? Result.PROVEN : Result.DECODED;
      }
    }
    if (!GroupDecoder.decode(payload, length, extent, level, points)) {
      return Result.DAMAGED;
    }
    return wantsProof && GroupProof.encodesTo(points, extent, level, payload, length)
        ? Result.PROVEN
        : Result.DECODED;
  }

  /** Fills a sink and returns the layout, or returns null if the atoms lie too far apart. */
  @Nullable Layout encode(int[] points, BitSink sink) {
    if (accelerator != null) {
      int[] numbers = new int[7];
      int length = accelerator.encode(points, numbers, sink.room(0));
      if (length < 0) {
        length = accelerator.encode(points, numbers, sink.room(-length));
      }
      if (length > 0) {
        sink.setLength(length);
        return new Layout(
            new Extent(Arrays.copyOf(numbers, 3), Arrays.copyOfRange(numbers, 3, 6)), numbers[6]);
      }
    }
    Layout layout = GroupEncoder.survey(points);
    if (layout != null) {
      GroupEncoder.encode(points, layout, sink);
    }
    return layout;
  }
}

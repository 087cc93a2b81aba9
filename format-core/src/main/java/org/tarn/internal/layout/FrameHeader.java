package org.tarn.internal.layout;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;

/** What a frame has besides its channels. */
public record FrameHeader(
    long atomCount, OptionalLong step, OptionalDouble time, Optional<UnitCell> cell) {
  public static FrameHeader of(Frame frame) {
    return new FrameHeader(frame.atomCount(), frame.step(), frame.time(), frame.cell());
  }
}

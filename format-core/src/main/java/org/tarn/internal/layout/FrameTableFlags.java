package org.tarn.internal.layout;

import java.util.List;
import org.tarn.data.ElementType;

/** The codes that the reader and the writer of frame tables share. */
final class FrameTableFlags {
  /** An element type's code is its place in this list. */
  static final List<ElementType> TYPES =
      List.of(ElementType.F32, ElementType.F64, ElementType.I32, ElementType.I64, ElementType.TEXT);

  static final int VARIES_BY_ATOM = 1;
  static final int VARIES_BY_FRAME = 2;
  static final int REPEATED = 1;
  static final int ON_GRID = 2;

  private FrameTableFlags() {}
}

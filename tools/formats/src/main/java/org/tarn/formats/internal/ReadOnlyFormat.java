package org.tarn.formats.internal;

import java.util.List;

/** A format that is read and never written. */
public interface ReadOnlyFormat extends Format {
  @Override
  default List<String> extensions() {
    return List.of();
  }

  @Override
  default FrameSink write(WriteContext context) {
    throw new UnsupportedOperationException(name() + " is not written");
  }
}

package org.tarn.formats.internal.amber;

import java.util.List;
import org.tarn.formats.internal.ReadOnlyFormat;
import org.tarn.formats.internal.text.Encodings;

/** A text format of Amber. It has no signature, and is known by the columns of its first lines. */
abstract class AmberTextFormat implements ReadOnlyFormat {
  private final String name;

  AmberTextFormat(String name) {
    this.name = name;
  }

  /** Returns whether a file of this format may start with these lines. */
  abstract boolean startsWith(List<String> lines);

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final boolean isText() {
    return true;
  }

  @Override
  public final boolean recognises(byte[] head) {
    return startsWith(Encodings.headLines(head));
  }
}

package org.tarn.formats;

import java.util.List;
import org.tarn.formats.internal.Format;

/** Every format, in the order in which they are tried: those with a signature come first. */
final class FormatList {
  static final List<Format> ALL =
      List.of(
          // Binary formats.

          // Text formats.
          );

  private FormatList() {}
}

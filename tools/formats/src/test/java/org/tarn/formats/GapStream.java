package org.tarn.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.tarn.data.FrameSource;
import org.tarn.formats.internal.BlockStream;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.ReadContext;

/** Two pieces of a file with gigabytes between them that cost nothing to read. */
final class GapStream extends BlockStream {
  private final InputStream before;
  private final InputStream after;
  private long gap;

  GapStream(byte[] before, long gap, byte[] after) {
    this.before = new ByteArrayInputStream(before);
    this.gap = gap;
    this.after = new ByteArrayInputStream(after);
  }

  /** Starts a format's reader without the hash, which would take seconds. */
  static FrameSource read(String name, ByteInput in) throws IOException {
    Format format =
        FormatList.ALL.stream().filter(f -> f.name().equals(name)).findFirst().orElseThrow();
    return format.read(new ReadContext("big", in, ImportOptions.DEFAULT));
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (before.available() > 0) {
      return before.read(target, offset, length);
    }
    int skipped = (int) Math.min(gap, length);
    gap -= skipped;
    return skipped > 0 ? skipped : after.read(target, offset, length);
  }
}

package org.tarn.internal.layout;

import java.util.Arrays;
import org.tarn.io.NotTarnException;
import org.tarn.io.TarnException;
import org.tarn.io.TooNewException;
import org.tarn.io.TruncatedException;

/** The bytes at both ends of an archive. */
public final class Signature {
  public static final int LENGTH = 8;
  private static final int VERSION = 1;
  private static final int VERSION_AT = LENGTH - 1;

  private Signature() {}

  public static byte[] bytes() {
    return new byte[] {(byte) 0x89, 'T', 'A', 'R', 'N', '\r', '\n', VERSION};
  }

  /** Checks the first bytes of a file: eight, or all that it has. */
  public static void check(String file, byte[] start) throws TarnException {
    int fixed = Math.min(start.length, VERSION_AT);
    if (fixed == 0 || !Arrays.equals(start, 0, fixed, bytes(), 0, fixed)) {
      throw new NotTarnException(file);
    }
    if (start.length < LENGTH) {
      throw new TruncatedException(file, 0, "the signature");
    }
    int version = start[VERSION_AT] & 0xFF;
    if (version < VERSION) {
      throw new NotTarnException(file);
    }
    if (version > VERSION) {
      throw new TooNewException(file, "format version " + version);
    }
  }
}

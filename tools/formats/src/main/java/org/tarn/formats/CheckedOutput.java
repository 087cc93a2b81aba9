package org.tarn.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.Optional;
import org.tarn.util.Sha256;

/** Passes a source's bytes on, and holds them to its size and hash. Closing it does nothing. */
final class CheckedOutput extends OutputStream {
  private final StoredSource source;
  private final OutputStream out;
  private final MessageDigest digest = Sha256.newDigest();
  private long count;

  CheckedOutput(StoredSource source, OutputStream out) {
    this.source = source;
    this.out = out;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    count += length;
    if (count > source.size().orElse(Long.MAX_VALUE)) {
      throw mismatch();
    }
    digest.update(bytes, offset, length);
    out.write(bytes, offset, length);
  }

  void finish() throws IOException {
    if (count != source.size().orElse(count)
        || !source.restoredSha256().equals(Optional.of(Sha256.finish(digest)))) {
      throw mismatch();
    }
    out.flush();
  }

  private RestoreException mismatch() {
    return new RestoreException(
        source,
        source.state() == StoredSource.State.BY_EXPORT
            ? "it has no recipe, and its export has another SHA-256. Either a value in the archive"
                + " differs, or the file had bytes that no export gives; keep the file, and"
                + " pack it again"
            : "the rebuilt bytes have another SHA-256, so the archive's frames are not those that"
                + " its recipe was made for",
        null);
  }
}

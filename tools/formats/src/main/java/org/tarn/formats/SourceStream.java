package org.tarn.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import org.tarn.formats.internal.BlockStream;
import org.tarn.util.Sha256;

/** Hashes and counts a source's bytes as they pass. */
final class SourceStream extends BlockStream {
  private final InputStream in;
  private final MessageDigest digest = Sha256.newDigest();
  private volatile long count;
  private boolean ended;

  SourceStream(InputStream in) {
    this.in = in;
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes; a progress bar may read.
  public int read(byte[] target, int offset, int length) throws IOException {
    int read = ended ? -1 : in.read(target, offset, length);
    if (read < 0) {
      ended = true;
    } else {
      digest.update(target, offset, read);
      count += read;
    }
    return read;
  }

  long count() {
    return count;
  }

  /** Reads what is left and returns the hash of all bytes. */
  String finish() throws IOException {
    transferTo(OutputStream.nullOutputStream());
    return Sha256.finish(digest);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

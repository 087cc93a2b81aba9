package org.tarn.formats.internal.recipe.infer;

import java.io.OutputStream;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.recipe.HeapShare;
import org.tarn.util.Sha256;

/** Keeps the bytes that an importer has read, until a recipe has described them. */
public final class SourceTap extends OutputStream {
  private final @Nullable MessageDigest digest;
  private byte[] bytes = new byte[1 << 18];
  private int start;
  private int end;
  private long size;
  private boolean keeping = true;

  /** Takes whether to hash the bytes too. */
  public SourceTap(boolean hashing) {
    digest = hashing ? Sha256.newDigest() : null;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] source, int offset, int length) {
    size += length;
    if (digest != null) {
      digest.update(source, offset, length);
    }
    if (keeping && (long) end - start + length > HeapShare.BYTES) {
      stopKeeping();
    }
    if (keeping) {
      makeRoom(length);
      System.arraycopy(source, offset, bytes, end, length);
      end += length;
    }
  }

  private void makeRoom(int length) {
    if (length > bytes.length - end) {
      int kept = end - start;
      long wanted = Math.min((kept + (long) length) * 3 / 2, HeapShare.BYTES);
      byte[] target =
          wanted > bytes.length * 5L / 4 || kept + length > bytes.length
              ? new byte[(int) wanted]
              : bytes;
      System.arraycopy(bytes, start, target, 0, kept);
      bytes = target;
      start = 0;
      end = kept;
    }
  }

  /** Goes on counting and hashing, but frees the bytes. */
  public void stopKeeping() {
    keeping = false;
    bytes = new byte[0];
    start = 0;
    end = 0;
  }

  /** Returns false once it was stopped, or a frame had too many bytes for the heap. */
  public boolean isKeeping() {
    return keeping;
  }

  public long size() {
    return size;
  }

  /** Ends the hash, if there is one. */
  public @Nullable String sha256() {
    return digest == null ? null : Sha256.finish(digest);
  }

  /** Returns the offset in the file of the first byte that is kept. */
  long offset() {
    return size - (end - start);
  }

  /** Returns the bytes that are kept, which stay valid until more are written. */
  Span kept() {
    return new Span(bytes, start, end);
  }

  /** Returns the first so many of them, as far as they reach, and keeps them no longer. */
  Span take(long count) {
    int from = start;
    start += (int) Math.max(0, Math.min(count, end - start));
    return new Span(bytes, from, start);
  }
}

package org.tarn.formats;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tarn.formats.internal.Signatures;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The general-purpose compressors that may wrap a file. */
enum Compression {
  NONE("", ""),
  GZIP("gzip", ".gz"),
  BZIP2("bzip2", ".bz2"),
  XZ("xz", ".xz"),
  ZSTD("zstd", ".zst");

  static final int SIGNATURE_BYTES = 6;

  /** Enough for {@code xz -9}, and small enough that a header cannot exhaust the heap. */
  private static final int XZ_MEMORY_KIB = 100 * 1024;

  final String label;
  final String suffix;

  Compression(String label, String suffix) {
    this.label = label;
    this.suffix = suffix;
  }

  static Compression of(byte[] head) {
    if (Signatures.hasHex(head, 0, "1f8b08")) {
      return GZIP;
    }
    if (Signatures.hasText(head, 0, "BZh") && head.length > 3 && Character.isDigit(head[3])) {
      return BZIP2;
    }
    if (Signatures.hasHex(head, 0, "fd377a585a00")) {
      return XZ;
    }
    // Parallel zstd starts with a skippable frame.
    boolean skippable = Signatures.hasHex(head, 1, "2a4d18") && (head[0] & 0xF0) == 0x50;
    return skippable || Signatures.hasHex(head, 0, "28b52ffd") ? ZSTD : NONE;
  }

  static Compression ofSuffix(String name) {
    for (Compression compression : values()) {
      if (compression != NONE && name.endsWith(compression.suffix)) {
        return compression;
      }
    }
    return NONE;
  }

  /** Returns the content of all the streams that follow one another in the input. */
  InputStream unwrap(InputStream in) throws IOException {
    return switch (this) {
      case NONE -> in;
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get();
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case XZ ->
          // Without a cache, each block of a few bytes would allocate the dictionary that it names.
          new XZInputStream(in, XZ_MEMORY_KIB, new BasicArrayCache());
      case ZSTD -> new ZstdInputStreamNoFinalizer(in);
    };
  }

  OutputStream wrap(OutputStream out) throws IOException {
    return switch (this) {
      case NONE -> out;
      case GZIP -> new GZIPOutputStream(out, 1 << 16);
      case BZIP2 -> new BZip2CompressorOutputStream(out);
      case XZ -> new XZOutputStream(out, new LZMA2Options(3));
      case ZSTD -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
    };
  }
}

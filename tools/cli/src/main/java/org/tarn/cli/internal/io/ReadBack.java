package org.tarn.cli.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.Repair;
import org.tarn.io.ByteSource;
import org.tarn.io.UnknownCodecException;

/** Proves that an archive is whole on the disk, before something else is given up for it. */
public final class ReadBack {
  private ReadBack() {}

  /** Verifies a synced archive. One whose codec is not installed is held to its checksums. */
  public static void check(Path archive, int threads) throws IOException {
    check(archive, threads, false);
  }

  static void check(Path archive, int threads, boolean mayBeUnfinished) throws IOException {
    try (ByteSource bytes = DiskSource.open(archive)) {
      boolean whole;
      try {
        ReaderOptions options = ReaderOptions.DEFAULT.withThreads(threads);
        whole = Archives.verify(bytes, options, done -> {}).closedCleanly() || mayBeUnfinished;
      } catch (UnknownCodecException e) {
        Repair repair = Archives.repair(bytes, OutputStream.nullOutputStream(), done -> {});
        whole = repair.recovery().isComplete() && repair.repairedBytes() == 0;
      }
      if (!whole) {
        throw new IOException(archive + " is not whole");
      }
    }
  }
}

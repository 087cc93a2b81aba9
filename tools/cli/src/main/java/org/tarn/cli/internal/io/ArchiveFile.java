package org.tarn.cli.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.io.ByteSource;

/** An open archive, and what its user has to be told about its end. */
public record ArchiveFile(String name, long size, TarnReader reader) implements Closeable {
  /** Opens an archive by path, URL or pipe. */
  public static ArchiveFile open(Location location, int threads) throws IOException {
    return open(location.bytes(), threads);
  }

  static ArchiveFile open(ByteSource bytes, int threads) throws IOException {
    try {
      ReaderOptions options = ReaderOptions.DEFAULT.withThreads(threads);
      return new ArchiveFile(bytes.name(), bytes.size(), TarnReader.open(bytes, options));
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  /** Returns the warning for an archive that ends after a whole frame set, without its index. */
  public static String unfinished(String name, long frames) {
    return name
        + ": the archive is unfinished after "
        + Figures.count(frames, "frame")
        + ": its writer is still running or was stopped";
  }

  /** Returns the warning for an archive whose end is torn or damaged. */
  public static String damaged(IOException damage, long frames) {
    return damage.getMessage() + "; " + Figures.count(frames, "frame") + " before it can be read";
  }

  /** Returns a sentence if the archive is unfinished but whole. */
  public Optional<String> warning() {
    return reader.isClosedCleanly() || loss().isPresent()
        ? Optional.empty()
        : Optional.of(unfinished(name, reader.frameCount()));
  }

  /** Returns a sentence if the end of the archive is torn or damaged. */
  public Optional<String> loss() {
    return reader.tailDamage().map(damage -> damaged(damage, reader.frameCount()));
  }

  /**
   * Prints the warning or the loss.
   *
   * @return whether data was lost
   */
  public boolean report(Terminal terminal) {
    warning().or(this::loss).ifPresent(terminal::warn);
    return loss().isPresent();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}

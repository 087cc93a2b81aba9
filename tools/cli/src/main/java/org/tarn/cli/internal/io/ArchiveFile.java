package org.tarn.cli.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.codec.Codecs;
import org.tarn.io.ByteSource;

/** An open archive, and what its user has to be told about it. */
public record ArchiveFile(String name, long size, TarnReader reader, Queue<String> readerWarnings)
    implements Closeable {
  /** Opens an archive by path, URL or pipe. */
  public static ArchiveFile open(Location location, int threads) throws IOException {
    return open(location.bytes(), threads);
  }

  /** Opens bytes, and takes over closing them. */
  public static ArchiveFile open(ByteSource bytes, int threads) throws IOException {
    return open(bytes, ReaderOptions.DEFAULT.withThreads(threads));
  }

  /**
   * Opens an archive of which nothing will be decoded, without the time that finding codecs takes.
   */
  public static ArchiveFile openWithoutCodecs(Location location) throws IOException {
    return open(location.bytes(), ReaderOptions.DEFAULT.withCodecs(Codecs.of(List.of())));
  }

  private static ArchiveFile open(ByteSource bytes, ReaderOptions reading) throws IOException {
    try {
      Queue<String> warnings = new ConcurrentLinkedQueue<>();
      ReaderOptions options = reading.withWarnings(warnings::add);
      return new ArchiveFile(bytes.name(), bytes.size(), TarnReader.open(bytes, options), warnings);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  /** Returns the path of an archive that a command is about to append to. */
  public static Path pathToAddTo(Location location) throws IOException {
    if (location.isRemote() || !location.isSeekable()) {
      throw new IOException(location.name() + ": only a file on this machine can be added to");
    }
    return Path.of(location.name());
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

  /** Returns the reader's warnings so far, and one if the archive is unfinished but whole. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(readerWarnings);
    if (!reader.isClosedCleanly() && loss().isEmpty()) {
      warnings.add(unfinished(name, reader.frameCount()));
    }
    return warnings;
  }

  /** Returns a sentence if the end of the archive is torn or damaged. */
  public Optional<String> loss() {
    return reader.tailDamage().map(damage -> damaged(damage, reader.frameCount()));
  }

  /**
   * Prints the warnings and the loss.
   *
   * @return whether data was lost
   */
  public boolean report(Terminal terminal) {
    warnings().forEach(terminal::warn);
    loss().ifPresent(terminal::warn);
    return loss().isPresent();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}

package org.tarn.cli.internal.migrate;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.DiskSource;
import org.tarn.cli.internal.io.Draft;
import org.tarn.cli.internal.io.FileState;
import org.tarn.cli.internal.io.PlainNames;
import org.tarn.cli.internal.io.ReadBack;
import org.tarn.formats.FormatException;
import org.tarn.formats.Input;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;
import org.tarn.util.Sha256;

/** The only place where a user's file is deleted: after an archive on the disk has restored it. */
public final class SourceRemover implements Closeable {
  /** A job on another machine shows only in a file that is recent and ends inside a frame. */
  private static final Duration STILL_RUNNING = Duration.ofHours(1);

  private final Path archive;
  private final FileState archiveState;
  private final TarnReader reader;

  /** Syncs an archive and every folder above it, and verifies it as the disk has it. */
  public SourceRemover(Path archive, int threads) throws IOException {
    this.archive = archive.toRealPath();
    archiveState = FileState.of(this.archive);
    try (FileChannel channel = FileChannel.open(this.archive)) {
      channel.force(true);
    }
    for (Path entry = this.archive; entry.getParent() != null; entry = entry.getParent()) {
      Draft.syncFolderOf(entry);
    }
    ReadBack.check(archive, threads);
    reader = TarnReader.open(DiskSource.open(archive), ReaderOptions.DEFAULT.withThreads(threads));
  }

  /**
   * Deletes a source, or returns why it is of a kind that stays.
   *
   * @param before its state before it was read for the archive
   * @throws IOException if it has changed or does not come back; it stays then too
   */
  public Optional<String> remove(Path source, FileState before) throws IOException {
    if (!Files.isRegularFile(source, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.of("it is a link");
    }
    Optional<String> hash = Optional.of(Sha256.of(out -> Files.copy(source, out)));
    requireUnchanged(source, before);
    Sources sources = Sources.of(reader);
    List<StoredSource> entries =
        sources.list().stream().filter(entry -> entry.sha256().equals(hash)).toList();
    if (entries.isEmpty()) {
      throw new IOException("the archive was not made from the bytes that it has now");
    }
    String name = String.valueOf(source.getFileName());
    StoredSource entry =
        entries.stream().filter(e -> e.name().equals(name)).findFirst().orElse(entries.get(0));
    if (entry.state() != StoredSource.State.RESTORABLE) {
      return Optional.of("the archive has no recipe for it: " + entry.reason());
    }
    if (!entry.name().equals(name)) {
      return Optional.of("the archive would restore it as " + entry.name());
    }
    if (!PlainNames.ofSources().keeps(entry.fileName())) {
      return Optional.of("it would be restored under another name");
    }
    if (!entry.restoredSha256().equals(hash) && !unpacksWhole(source)) {
      return Optional.of(
          "its compressed stream is cut, or followed by bytes that are not restored");
    }
    sources.check(entry);
    requireNoJob(source, before);
    requireUnchanged(source, before);
    if (!FileState.of(archive).equals(archiveState)) {
      throw new IOException("its archive has changed meanwhile");
    }
    Files.delete(source);
    Draft.syncFolderOf(source);
    return Optional.empty();
  }

  /** The archive has only what came out of a compressed file, which must be all that is in it. */
  private static boolean unpacksWhole(Path source) throws IOException {
    try (Input input = Input.open(source)) {
      input.stream().transferTo(OutputStream.nullOutputStream());
      return true;
    } catch (EOFException | FormatException e) {
      return false;
    }
  }

  private static void requireUnchanged(Path source, FileState before) throws IOException {
    if (!FileState.of(source).equals(before)) {
      throw new IOException("it has changed meanwhile, as the file of a running job does");
    }
  }

  private void requireNoJob(Path source, FileState state) throws IOException {
    Optional<String> writer = OpenFiles.writerOf(source);
    if (writer.isPresent()) {
      throw new IOException("process " + writer.get() + " has it open for writing");
    }
    String name = String.valueOf(source.getFileName());
    if (reader.metadata().losses().stream().anyMatch(loss -> loss.isCutEndOf(name))
        && state.modified().toInstant().isAfter(Instant.now().minus(STILL_RUNNING))) {
      throw new IOException(
          "it ends inside a frame and was written within the last hour, so its job may be running");
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}

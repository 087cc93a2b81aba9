package org.tarn;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.RecipeBlock;
import org.tarn.internal.read.OpenArchive;
import org.tarn.internal.write.ArchiveFile;
import org.tarn.internal.write.ArchiveWriter;
import org.tarn.io.ByteSource;
import org.tarn.io.TruncatedException;
import org.tarn.util.Workers;

/**
 * Writes an archive. Each frame set goes to the output when it is full, so a killed program leaves
 * all but its last frames readable. Not thread-safe.
 *
 * <p>A frame that does not fit the archive is refused with {@link IllegalArgumentException}, and
 * the writer stays usable. After an {@link IOException} it can only be closed.
 */
public final class TarnWriter implements Closeable {
  private final ArchiveWriter writer;
  private final Closeable existing;
  private boolean closed;

  private TarnWriter(
      OutputStream out, Optional<OpenArchive> archive, Closeable existing, WriterOptions options)
      throws IOException {
    this.existing = existing;
    Workers workers = new Workers(options.threads());
    writer = new ArchiveWriter(out, archive, options.choices(), options.metadata(), workers);
  }

  /** Starts a lossless archive in a file that does not exist yet. */
  public static TarnWriter create(Path file) throws IOException {
    return create(file, WriterOptions.DEFAULT);
  }

  /** Starts an archive in a file that does not exist yet. */
  public static TarnWriter create(Path file, WriterOptions options) throws IOException {
    Files.createFile(file);
    try {
      return append(file, options);
    } catch (IllegalArgumentException e) {
      Files.delete(file);
      throw e;
    }
  }

  /** Starts an archive on a stream, which {@link #close} closes. */
  public static TarnWriter create(OutputStream out, WriterOptions options) throws IOException {
    return new TarnWriter(out, Optional.empty(), () -> {}, options);
  }

  /**
   * Continues an archive that was closed, or whose writer was killed. The cut end that a kill
   * leaves is removed; no other byte changes. A second writer is refused, and so is an archive with
   * a damaged end. The next frame must have the archive's atom count, unless that count varies.
   *
   * <p>If the writer fails, as on a full disk, before it has added a frame set or been flushed,
   * {@link #close} leaves a closed archive as it was.
   */
  public static TarnWriter append(Path file, WriterOptions options) throws IOException {
    ArchiveFile out = new ArchiveFile(file);
    Closeable opened = out;
    try {
      ByteSource source = ByteSource.of(file);
      opened =
          () -> {
            try (out) {
              source.close();
            }
          };
      TarnWriter writer = new TarnWriter(out, openUnlessEmpty(source, options), source, options);
      opened = () -> {};
      return writer;
    } finally {
      opened.close();
    }
  }

  private static Optional<OpenArchive> openUnlessEmpty(ByteSource source, WriterOptions options)
      throws IOException {
    try {
      return source.size() == 0
          ? Optional.empty()
          : Optional.of(OpenArchive.open(source, options.codecs(), new Workers(1)));
    } catch (TruncatedException e) {
      // Only a cut signature stops an open, and a new archive starts with the same bytes.
      return Optional.empty();
    }
  }

  /**
   * Has a failed append leave a closed archive as it was even after frame sets were added, for
   * frames that can be had again. A {@link #flush} ends that, since what it wrote has to stay.
   */
  public void revertOnFailure() {
    writer.revertOnFailure();
  }

  /** Adds a frame. Its values are copied, so the caller may reuse it at once. */
  public void write(Frame frame) throws IOException {
    writer.write(frame);
  }

  /**
   * Ends the current frame set and makes all that was written durable. Short sets compress less
   * well, so flush at checkpoints and not after every frame.
   */
  public void flush() throws IOException {
    writer.flush();
  }

  /** Stores a file in the archive, under a name that no other attachment has. */
  public void attach(String name, Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": a folder cannot be attached");
    }
    try (InputStream in = Files.newInputStream(file)) {
      attach(name, Files.size(file), in);
    }
  }

  /** Stores the next {@code size} bytes of a stream as an attachment. The stream stays open. */
  public void attach(String name, long size, InputStream in) throws IOException {
    if (size < 0) {
      throw new IllegalArgumentException("an attachment cannot have " + size + " bytes");
    }
    writer.attach(name, size, in);
  }

  /**
   * Stores an attachment unless the archive has it already. If other bytes have its name, it gets a
   * number, as in {@code 2-md.log}. The source stays open.
   *
   * @return the name that it was stored under, or nothing if it was there
   */
  public Optional<String> attachOnce(String name, ByteSource bytes) throws IOException {
    return writer.attachOnce(name, bytes);
  }

  /**
   * Adds another archive of the same system without recompressing it: its frames, metadata,
   * attachments and skippable blocks. A user key or an attachment name that is taken by something
   * else gets a number. If the source's end is {@linkplain TarnReader#tailDamage torn}, its whole
   * frame sets are copied, the {@linkplain WriterOptions#withWarnings listener} is told, and {@link
   * #metadata} has a loss that says so.
   */
  public void copyFrom(TarnReader source) throws IOException {
    writer.copyFrom(source.archive());
  }

  /**
   * Adds the metadata keys and skippable blocks of another archive that this version does not know,
   * for a program that writes that archive's frames anew. {@link #copyFrom} includes them.
   */
  public void copyUnknownFrom(TarnReader source) throws IOException {
    writer.copyUnknownFrom(source.archive());
  }

  /**
   * Stores a part of a recipe behind the set that holds the last frame so far. It may use only
   * frames that are written, and its data must not change afterwards.
   */
  public void addRecipe(RecipeBlock block) throws IOException {
    writer.addRecipe(block);
  }

  /** Returns the metadata so far, with the losses that this writer has caused. */
  public Metadata metadata() {
    return writer.catalog().metadata();
  }

  /** Changes the metadata. The change does not see this writer's own losses, which always stay. */
  public void updateMetadata(UnaryOperator<Metadata> change) {
    writer.setMetadata(change.apply(writer.givenMetadata()));
  }

  /** Returns the archive's channels so far. */
  public List<Channel> channels() {
    return writer.catalog().channels();
  }

  /** Returns the number of frames in the archive, with those that it had before an append. */
  public long frameCount() {
    return writer.frameCount();
  }

  /** Returns the size of the archive so far. */
  public long bytesWritten() {
    return writer.bytesWritten();
  }

  /** Writes the last frames and the index, and makes a file durable. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (existing) {
        writer.close();
      }
    }
  }
}

package org.tarn.formats;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Signatures;
import org.tarn.formats.internal.recipe.infer.SourceTap;
import org.tarn.formats.internal.rescue.LostBeginning;

/**
 * A file or stream whose format is found from its content. gzip, bzip2, xz and zstd are unwrapped.
 *
 * <pre>{@code
 * try (TrajectoryReader reader = Input.open(path).read(ImportOptions.DEFAULT)) {
 *   for (Frame frame = new Frame(); reader.next(frame); ) { ... }
 * }
 * }</pre>
 */
public final class Input implements Closeable {
  private static final int HEAD_BYTES = 1 << 16;

  private final String name;
  private final SourceStream source;
  private final boolean compressed;
  private final ByteInput content;
  private final byte[] head;
  private @Nullable SourceTap tap;

  private @Nullable Path plainFile;

  private Input(InputStream stream, String name) throws IOException {
    this.name = name;
    source = new SourceStream(stream);
    ByteInput raw = new ByteInput(source);
    Compression compression = Compression.of(raw.peek(Compression.SIGNATURE_BYTES));
    compressed = compression != Compression.NONE;
    content = compressed ? new ByteInput(new UnwrappedStream(compression, raw, name)) : raw;
    head = content.peek(HEAD_BYTES);
  }

  /** Opens a file, which may be a named pipe. */
  public static Input open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FormatException(file.toString(), "this is a folder, not a file");
    }
    Input input = open(Files.newInputStream(file), file.toString());
    input.plainFile = Files.isRegularFile(file) && !input.compressed ? file : null;
    return input;
  }

  /**
   * Takes over a stream, such as standard input.
   *
   * @param name what messages call it
   */
  public static Input open(InputStream stream, String name) throws IOException {
    try {
      return new Input(stream, name);
    } catch (IOException | RuntimeException e) {
      stream.close();
      throw e;
    }
  }

  /** Returns whether the content is a Tarn archive, which the caller reads itself. */
  public boolean isTarn() {
    return Signatures.isTarn(head);
  }

  @Nullable Path plainFile() {
    return plainFile;
  }

  /** Returns the name of the format, if the content starts like a file that {@link #read} takes. */
  public Optional<String> format() throws IOException {
    try {
      return Optional.of(recognise().name());
    } catch (FormatException e) {
      return Optional.empty();
    }
  }

  /** Returns why the content is refused, if its format is recognised but not read. */
  public Optional<String> refusal() throws IOException {
    try {
      if (!isTarn() && format().isEmpty()) {
        ForeignFormats.refuseBySignature(name, head);
        ForeignFormats.refuseByText(name, head);
      }
      return Optional.empty();
    } catch (FormatException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  /** Returns whether the content is wrapped in gzip, bzip2, xz or zstd. */
  public boolean isCompressed() {
    return compressed;
  }

  /** Returns the unwrapped content from its first byte, to be used in place of {@link #read}. */
  public InputStream stream() {
    return content;
  }

  /**
   * Has the reader keep each frame's bytes until a {@link RecipeWriter} has described them. Call
   * this before {@link #read}.
   */
  public Input keepingBytes() throws IOException {
    if (tap == null) {
      tap = new SourceTap(compressed);
      content.copyTo(tap);
    }
    return this;
  }

  /**
   * Reads the header and returns the frames. Closing the reader closes this input, as does failure.
   *
   * @throws FormatException if the format is not one that is read, or the header is damaged
   */
  public TrajectoryReader read(ImportOptions options) throws IOException {
    try {
      ReadContext context = new ReadContext(name, content, options);
      context.setFile(plainFile);
      Format format = LostBeginning.skip(FormatList.ALL, context).orElse(null);
      return new TrajectoryReader(format == null ? recognise() : format, context, source, tap);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private Format recognise() throws IOException {
    if (head.length == 0) {
      throw new FormatException(name, compressed ? "no data can be unpacked" : "the file is empty");
    }
    if (isTarn()) {
      throw new FormatException(name, "this is a Tarn archive, not a file to import");
    }
    ForeignFormats.refuseBySignature(name, head);
    for (Format format : FormatList.ALL) {
      if (format.recognises(head)) {
        return format;
      }
    }
    ForeignFormats.refuseByText(name, head);
    throw new FormatException(
        name,
        "the content at byte 0 is "
            + (compressed ? "damaged or " : "")
            + "not in a known format; these are read: tarn, "
            + String.join(", ", FormatList.ALL.stream().map(Format::name).toList()));
  }

  @Override
  public void close() throws IOException {
    content.close();
  }
}

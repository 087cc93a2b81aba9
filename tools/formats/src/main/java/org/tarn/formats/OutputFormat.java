package org.tarn.formats;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.Trait;
import org.tarn.formats.internal.TurningSink;
import org.tarn.formats.internal.WriteContext;
import org.tarn.util.Spelling;

/** A format that frames can be written in, and for text the compressor round it. */
public final class OutputFormat {
  private final Format format;
  private final String extension;
  private final Compression compression;

  private OutputFormat(Format format, String extension, Compression compression) {
    this.format = format;
    this.extension = extension;
    this.compression = compression;
  }

  /** Returns the extensions that can be written, without a dot. */
  public static List<String> extensions() {
    return FormatList.ALL.stream().flatMap(format -> format.extensions().stream()).toList();
  }

  /**
   * Returns the format for a name or an extension, such as {@code xtc} or {@code gro.gz}, or for a
   * file name that ends in one.
   *
   * @throws IllegalArgumentException with a sentence for the user, if there is none
   */
  public static OutputFormat of(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    Compression compression = Compression.ofSuffix(lower);
    String stem = lower.substring(0, lower.length() - compression.suffix.length());
    String extension = stem.substring(stem.lastIndexOf('.') + 1);
    for (Format format : FormatList.ALL) {
      List<String> known = format.extensions();
      if (known.contains(extension) || (format.name().equals(extension) && !known.isEmpty())) {
        if (compression != Compression.NONE && !format.isText()) {
          throw new IllegalArgumentException(
              name + ": only text formats are written with " + compression.label);
        }
        return new OutputFormat(format, extension, compression);
      }
    }
    throw new IllegalArgumentException(
        "cannot write the format " + Spelling.withChoices(extension, extensions()));
  }

  /** Returns the name of the format, such as {@code netcdf}. */
  public String name() {
    return format.name();
  }

  /**
   * Returns whether the header states the number of frames and repeats the source's header, so that
   * the options should come from a whole archive and not from the start of a stream.
   */
  public boolean countsFrames() {
    return format.traits().contains(Trait.COUNTS_FRAMES);
  }

  /** Returns whether the format has a use for a topology. */
  public boolean namesAtoms() {
    return format.traits().contains(Trait.NAMES_ATOMS);
  }

  /**
   * Starts writing to a stream, which the writer closes. DCD and NetCDF headers state the number of
   * frames: give it in the options, or use {@link #open(Path, String, ExportOptions)}.
   *
   * @param name what messages call the output
   */
  public TrajectoryWriter open(OutputStream out, String name, ExportOptions options)
      throws IOException {
    return open(out, null, name, options);
  }

  /**
   * Creates or replaces a regular file, and corrects the frame count in its header on closing.
   *
   * @param name what messages call the output
   */
  public TrajectoryWriter open(Path file, String name, ExportOptions options) throws IOException {
    FileChannel channel =
        FileChannel.open(
            file,
            StandardOpenOption.WRITE,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING);
    return open(Channels.newOutputStream(channel), channel, name, options);
  }

  private TrajectoryWriter open(
      OutputStream out, @Nullable FileChannel file, String name, ExportOptions options)
      throws IOException {
    try {
      // Compressors write in small pieces.
      OutputStream sink =
          compression == Compression.NONE
              ? out
              : compression.wrap(new BufferedOutputStream(out, 1 << 16));
      WriteContext context = new WriteContext(name, format.name(), extension, sink, file, options);
      return new TrajectoryWriter(TurningSink.around(format, context), context);
    } catch (IOException | RuntimeException e) {
      out.close();
      throw e;
    }
  }
}

package org.tarn.formats.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.FormatException;

/** What a format's writer is given, and where it says what the format cannot carry. */
public final class WriteContext {
  private final String name;
  private final String format;
  private final String label;
  private final String extension;
  private final OutputStream out;
  private final @Nullable FileChannel file;
  private final ExportOptions options;
  private final Remarks warnings;
  private long frame;
  private int firstAtomCount = -1;

  /** Creates the context of one output, with its file if earlier bytes can be changed. */
  public WriteContext(
      String name,
      String format,
      String extension,
      OutputStream out,
      @Nullable FileChannel file,
      ExportOptions options) {
    this.name = name;
    this.format = format;
    this.label = format.equals("netcdf") ? "NetCDF" : format.toUpperCase(Locale.ROOT);
    this.extension = extension;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.file = file;
    this.options = options;
    warnings = new Remarks(name);
  }

  /** Returns the buffered output. */
  public OutputStream out() {
    return out;
  }

  /** Returns the extension or name by which the format was chosen, in lower case. */
  public String extension() {
    return extension;
  }

  /** Returns the metadata, topology, frame count and threads. */
  public ExportOptions options() {
    return options;
  }

  /** Returns the header properties of the archive's first source in this format, or none. */
  public Map<String, String> sourceProperties() {
    return options.metadata().sources().stream()
        .filter(source -> source.format().equals(format))
        .findFirst()
        .map(Metadata.Source::properties)
        .orElse(Map.of());
  }

  /** Returns whether the archive has sources, and all of them have the format that is written. */
  public boolean hasOnlyOwnSources() {
    List<Metadata.Source> sources = options.metadata().sources();
    return !sources.isEmpty()
        && sources.stream().allMatch(source -> source.format().equals(format));
  }

  /** Returns the number of frames written, which is the ordinal of the one being written. */
  public long frame() {
    return frame;
  }

  /** Counts a written frame. Formats do not call this. */
  public void countFrame() {
    frame++;
  }

  /** Overwrites the header bytes that state the frame count, or warns if the output is a stream. */
  public void correctFrameCount(long offset, ByteBuffer bytes, long count) throws IOException {
    if (file == null) {
      warn(
          "the header of a stream cannot be corrected to say "
              + count
              + " frames; some programs need that, so write to a file");
      return;
    }
    out.flush();
    for (long at = offset; bytes.hasRemaining(); ) {
      at += file.write(bytes, at);
    }
  }

  /** Adds a warning, unless it was given before. The file's name is put in front. */
  public void warn(String sentence) {
    warnings.add(sentence);
  }

  /** Warns that the format cannot carry something, such as "the cell's origin". */
  public void cannotCarry(String what) {
    warn(label + " cannot carry " + what);
  }

  /** Warns of each of a frame's channels that is not written. */
  public void dropChannelsExcept(Frame source, Predicate<String> written) {
    for (Values values : source.values()) {
      String channel = values.channel().name();
      if (!written.test(channel) && !ExactCell.isCopy(channel)) {
        cannotCarry("the channel " + channel);
      }
    }
  }

  /** Warns if a cell has an origin or an edge that is not periodic. */
  public void dropOriginAndPeriodicity(UnitCell cell) {
    double[] origin = cell.origin();
    if (origin[0] != 0 || origin[1] != 0 || origin[2] != 0) {
      cannotCarry("the cell's origin");
    }
    if (!(cell.isPeriodic(0) && cell.isPeriodic(1) && cell.isPeriodic(2))) {
      cannotCarry("which edges of the cell are periodic");
    }
  }

  /** Returns the error for an output that got no frame it can hold. */
  public FormatException nothingToWrite() {
    return new FormatException(name, "there is no frame that " + label + " can hold");
  }

  /** Returns the warnings so far. */
  public List<String> warnings() {
    return warnings.list();
  }

  /** Returns the error for a frame that cannot be written. */
  public FormatException refusal(String cause) {
    return refusal(frame, cause);
  }

  /** Returns the error for any frame. Any thread may call this. */
  public FormatException refusal(long ordinal, String cause) {
    return new FormatException(name, "frame " + ordinal + ": " + cause);
  }

  /** Refuses a frame whose atom count differs from that of the first frame. */
  public void requireFixedAtomCount(Frame source) throws FormatException {
    if (firstAtomCount < 0) {
      firstAtomCount = source.atomCount();
    } else if (source.atomCount() != firstAtomCount) {
      throw refusal(
          "the atom count changes from "
              + firstAtomCount
              + " to "
              + source.atomCount()
              + ", and "
              + label
              + " holds a fixed count");
    }
  }

  /**
   * Returns a channel of three numbers per atom; null if the frame lacks it or has another shape.
   */
  public @Nullable Values vectors(Frame source, String channelName) {
    Values values = source.get(channelName).orElse(null);
    if (values == null) {
      return null;
    }
    Channel channel = values.channel();
    if (channel.components() == 3 && channel.variesByAtom() && channel.type() != ElementType.TEXT) {
      return values;
    }
    cannotCarry("the channel " + channelName + ", which is not three numbers per atom");
    return null;
  }

  /** Returns the factor between two units; where there is none, 1 with a warning about "what". */
  public double factor(String what, String from, String to) {
    OptionalDouble factor = Units.factor(from, to);
    if (factor.isEmpty()) {
      warn(
          "the unit of "
              + what
              + " is "
              + from
              + "; the numbers are written unchanged where "
              + label
              + " has "
              + to);
    }
    return factor.orElse(1);
  }

  /** Returns the factor that brings a channel's values to a unit. */
  public double factor(Values values, String to) {
    return factor(values.channel().name(), values.channel().unit(), to);
  }

  /** Returns a cell's nine numbers in a unit. */
  public double[] cellVectors(UnitCell cell, String unit) {
    double factor = factor("the cell", cell.unit(), unit);
    double[] vectors = cell.vectors();
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] *= factor;
    }
    return vectors;
  }

  /** Returns a frame's time in a unit, if it has one. */
  public OptionalDouble time(Frame source, String unit) {
    return source.time().isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(source.time().getAsDouble() * factor("time", source.timeUnit(), unit));
  }
}

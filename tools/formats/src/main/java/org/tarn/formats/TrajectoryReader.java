package org.tarn.formats;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Remarks;
import org.tarn.formats.internal.recipe.infer.SourceTap;
import org.tarn.formats.internal.rescue.Rescue;
import org.tarn.formats.internal.rescue.SkippingSource;

/**
 * The frames of an {@link Input}. A file that ends inside a frame gives its whole frames and then a
 * {@link #cut}. If it has no whole frame, or is damaged, reading throws {@link FormatException}.
 */
public final class TrajectoryReader implements FrameSource {
  /**
   * The file ends inside a frame, which is lost.
   *
   * @param file the file's name
   * @param frame the lost frame, counted from 0, and so the number of frames kept
   * @param end the number of bytes, after decompression, at which the file ends
   */
  public record Cut(String file, long frame, long end) {
    /** Returns a sentence for the user. */
    public String message() {
      String kept = frame == 1 ? "the frame before it is" : "the " + frame + " before it are";
      return Remarks.printable(
          file
              + ": frame "
              + frame
              + " is cut off at byte "
              + end
              + " and lost; "
              + kept
              + " kept");
    }
  }

  /**
   * A damaged stretch that was skipped.
   *
   * @param file the file's name
   * @param frame the number of frames that were kept before it
   * @param place its bytes, after decompression, or its lines, such as {@code lines 27 to 38}
   * @param cause the first fault in it
   */
  public record Gap(String file, long frame, String place, String cause) {
    /** Returns a sentence for the user. */
    public String message() {
      return Remarks.printable(
          file
              + ": skipped "
              + place
              + ", after "
              + frame
              + (frame == 1 ? " frame: " : " frames: ")
              + cause);
    }
  }

  private final String format;
  private final ReadContext context;
  private final SourceStream bytes;
  private final FrameSource parser;
  private final @Nullable SourceTap tap;
  private final boolean restorable;
  private boolean readWhole = true;
  private boolean streamIsCut;
  private @Nullable String sha256;
  private @Nullable Cut cut;

  TrajectoryReader(Format format, ReadContext context, SourceStream bytes, @Nullable SourceTap tap)
      throws IOException {
    this.tap = tap;
    restorable = format.isRestorable();
    if (tap != null && restorable) {
      context.wantProofs();
    } else if (tap != null) {
      tap.stopKeeping();
    }
    this.format = format.name();
    this.context = context;
    this.bytes = bytes;
    try {
      parser = SkippingSource.around(format.read(context), context);
    } catch (EOFException e) {
      throw endsEarly(e);
    } catch (OutOfMemoryError e) {
      throw context.errorOfSize("the header");
    }
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    if (sha256 != null) {
      return false;
    }
    try {
      if (parser.next(frame)) {
        if (context.frame() == 0) {
          context.warnOfUnusedOptions(format);
        }
        frame.setOrdinal(context.countFrame());
        return true;
      }
    } catch (EOFException e) {
      if (context.frame() == 0) {
        throw endsEarly(e);
      }
      cut = new Cut(context.name(), context.frame(), context.in().bytesSeen());
    } catch (OutOfMemoryError e) {
      throw context.errorOfSize("the frame");
    }
    if (tap != null) {
      readRest();
    }
    sha256 = bytes.finish();
    return false;
  }

  /** A recipe also holds the bytes that the parser had no use for. */
  private void readRest() throws IOException {
    try {
      context.in().transferTo(OutputStream.nullOutputStream());
    } catch (EOFException cutStream) {
      streamIsCut = true;
    } catch (FormatException damagedStream) {
      readWhole = false;
    }
  }

  SourceTap tap() {
    if (tap == null) {
      throw new IllegalArgumentException("a recipe needs an Input that is keepingBytes()");
    }
    return tap;
  }

  ReadContext context() {
    return context;
  }

  boolean isRestorable() {
    return restorable;
  }

  /**
   * Returns whether a compressed stream is cut, or followed by a few bytes that are not its own.
   */
  boolean isStreamCut() {
    return streamIsCut;
  }

  boolean wasReadWhole() {
    return readWhole;
  }

  private FormatException endsEarly(EOFException e) {
    String detail = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
    return context.errorAtByte(
        context.in().bytesSeen(), "the file is cut off before its first frame is whole" + detail);
  }

  /** Returns the name of the format, such as {@code xtc}. */
  public String format() {
    return format;
  }

  /**
   * Returns the file as an archive records it. Its properties may grow while frames are read, and
   * it has a hash once {@link #next} has returned false.
   */
  public Metadata.Source source() {
    String name = context.name();
    int folderEnd = Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar));
    return new Metadata.Source(name.substring(folderEnd + 1), format, sha256, context.properties());
  }

  /** Returns the molecule system, if the file has one. Ask after reading the first frame. */
  public Optional<Topology> topology() {
    return context.topology();
  }

  /** Returns what was odd or guessed so far, as sentences that name the file. */
  public List<String> warnings() {
    return context.warnings();
  }

  /** Returns what was left out so far, such as an HDF5 array that no channel can hold. */
  public List<Metadata.Loss> losses() {
    String of = ", of " + source().name();
    return context.leftOut().stream().map(what -> Metadata.Loss.dropped("", what + of)).toList();
  }

  /** Returns the loss of the last frame, once {@link #next} has returned false. */
  public Optional<Cut> cut() {
    return Optional.ofNullable(cut);
  }

  /** Returns, after an error, whether {@link ImportOptions#withSkipDamaged} would save frames. */
  public boolean couldSkipDamage() {
    return parser instanceof Rescue.Reader
        && context.frame() > 0
        && !context.in().isStreamDamaged();
  }

  /** Returns what {@link ImportOptions#withSkipDamaged} has skipped so far. */
  public List<Gap> gaps() {
    return context.gaps();
  }

  /** Returns how many bytes of the source, as it is stored, were read. Any thread may ask. */
  public long bytesRead() {
    return bytes.count();
  }

  @Override
  public void close() throws IOException {
    try {
      parser.close();
    } finally {
      context.in().close();
    }
  }
}

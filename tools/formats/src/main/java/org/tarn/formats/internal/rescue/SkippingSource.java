package org.tarn.formats.internal.rescue;

import java.io.EOFException;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Remarks;

/**
 * Gives the whole frames around the damaged stretches of a file.
 *
 * <p>After a frame fails, each later place that looks like the start of one is tried, beginning
 * inside the failed frame: a writer that was killed and restarted leaves a new frame there. All
 * that lies between the failed frame's start and the next good frame is one gap.
 */
public final class SkippingSource implements FrameSource {
  private final FrameSource parser;
  private final Rescue rescue;
  private final ReadContext context;

  private SkippingSource(Rescue.Reader parser, ReadContext context) {
    this.parser = parser;
    this.context = context;
    rescue = parser.rescue();
  }

  /** Returns a parser's frames, with damage skipped if the user has asked for that. */
  public static FrameSource around(FrameSource parser, ReadContext context) {
    if (!context.options().skipsDamage()) {
      return parser;
    }
    if (parser instanceof Rescue.Reader reader) {
      return new SkippingSource(reader, context);
    }
    context.warn("--skip-damaged has no effect on a file of this format");
    return parser;
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    rescue.mark();
    long start = rescue.place();
    try {
      return attempt(frame);
    } catch (FormatException | EOFException fault) {
      boolean found = resume(frame);
      if (!found && (context.frame() == 0 || fault instanceof EOFException)) {
        // Nothing can be saved, or the file is merely cut.
        throw fault;
      }
      context.addGap(rescue.stretch(start, rescue.place()), cause(fault));
      return found;
    }
  }

  private boolean attempt(Frame frame) throws IOException {
    if (!parser.next(frame)) {
      return false;
    }
    Optional<String> doubt = rescue.doubt();
    if (doubt.isPresent()) {
      throw new FormatException(context.name(), doubt.get());
    }
    return true;
  }

  private boolean resume(Frame frame) throws IOException {
    while (true) {
      // A decompressor cannot go on after damage, and what it gave before may be wrong.
      context.in().requireUndamagedStream();
      if (!rescue.seek()) {
        return false;
      }
      rescue.mark();
      try {
        if (attempt(frame)) {
          return true;
        }
      } catch (FormatException | EOFException notAFrame) {
        // The gap goes on.
      }
    }
  }

  private String cause(IOException fault) {
    String file = Pattern.quote(Remarks.printable(context.name()) + ": ");
    return fault instanceof EOFException
        ? "a frame runs past the end of the file"
        : String.valueOf(fault.getMessage()).replaceFirst("^" + file + "(frame \\d+, )?", "");
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}

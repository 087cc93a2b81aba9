package org.tarn.formats.internal.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.recipe.CodeUnit;
import org.tarn.formats.internal.recipe.infer.FrameEnd;

/** Steps through the lines of a file, whatever its encoding and line ends. */
public final class LineReader {
  /** The longest line, in bytes. */
  public static final int MAX_LINE_BYTES = 1 << 20;

  private static final int HEAD_BYTES = 1 << 16;

  private final ReadContext context;
  private final InputStream in;
  private final byte terminator;
  private final Line line;
  private byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private int mark = -1;
  private long linesBeforeMark;
  private long bytesRead;
  private long lineStart;
  private boolean repeat;
  private boolean endsEarly;

  /** Starts before the first line. */
  public LineReader(ReadContext context) throws IOException {
    this.context = context;
    byte[] head = context.in().peek(HEAD_BYTES);
    in = Encodings.narrow(context.in(), head);
    terminator = Encodings.terminator(head);
    line = new Line(context);
    bytesRead = context.in().position();
    CodeUnit unit = CodeUnit.of(Encodings.of(head));
    context.setFrameEnd(() -> new FrameEnd(repeat ? lineStart : offset(), unit, null));
  }

  /** Returns the one object that always shows the current line. */
  public Line line() {
    return line;
  }

  /** Moves to the next line, and returns false if there is none. */
  public boolean next() throws IOException {
    if (repeat) {
      repeat = false;
      return true;
    }
    lineStart = offset();
    int length = 0;
    do {
      byte[] bytes = buffer;
      int at = position + length;
      while (at < limit && bytes[at] != terminator && bytes[at] != 0) {
        at++;
      }
      length = at - position;
      if (length > MAX_LINE_BYTES) {
        throw context.errorAtLine(
            line.number() + 1, "the line is longer than the limit of " + MAX_LINE_BYTES + " bytes");
      }
      if (at < limit) {
        if (bytes[at] == 0) {
          throw zeros(at);
        }
        line.advance(bytes, position, at, true);
        position = at + 1;
        return true;
      }
    } while (fill());
    if (length > 0) {
      line.advance(buffer, position, limit, buffer[limit - 1] == '\r');
      position = limit;
    }
    return length > 0;
  }

  /** Moves to the next line that is not blank, and returns false if there is none. */
  public boolean nextWithText() throws IOException {
    while (next()) {
      if (!line.isBlank()) {
        return true;
      }
    }
    return false;
  }

  /** Moves to a line that the frame needs, or throws {@link EOFException} naming it. */
  public void require(String what) throws IOException {
    if (!next()) {
      throw new EOFException(what + " should follow line " + line.number());
    }
  }

  /** Makes the next call stay on the current line. */
  public void repeat() {
    repeat = true;
  }

  /** Keeps the text from the next line on, until the next mark or a return to this one. */
  public void mark() {
    if (repeat) {
      returnTo(0);
    }
    mark = position;
    linesBeforeMark = line.number();
  }

  /** Makes the marked line the next one again. */
  public void returnToMark() {
    position = mark;
    mark = -1;
    repeat = false;
    line.renumber(linesBeforeMark);
  }

  /** Makes the current line, from a column on, the next one. */
  public void returnTo(int column) {
    position = line.index(column);
    repeat = false;
    line.renumber(line.number() - 1);
  }

  /**
   * Returns the next line that is not blank, if one can be read, and stays before it. It needs a
   * mark, and leaves {@link #line} undefined but for its number.
   */
  public Optional<String> peekText() throws IOException {
    int distance = position - mark;
    long number = line.number();
    try {
      return nextWithText() ? Optional.of(line.text()) : Optional.empty();
    } catch (FormatException | EOFException metAgainWhenRead) {
      return Optional.empty();
    } finally {
      position = mark + distance;
      line.renumber(number);
    }
  }

  /** Moves on through damaged text: to the next line, less all up to its last zero byte. */
  public boolean nextFragment() throws IOException {
    int length = 0;
    try {
      do {
        for (; position + length < limit; length++) {
          byte next = buffer[position + length];
          if (next == terminator) {
            return next();
          }
          if (next == 0 || length == MAX_LINE_BYTES) {
            position += length + 1;
            length = -1;
          }
        }
      } while (fill());
    } catch (EOFException cut) {
      context.in().requireUndamagedStream();
    }
    // What has no line end starts no frame, but counts as a line.
    line.renumber(line.number() + (length > 0 ? 1 : 0));
    position = limit;
    return false;
  }

  /** Returns the offset of the next line, in the text's UTF-8. */
  private long offset() {
    return bytesRead - (limit - position);
  }

  private boolean fill() throws IOException {
    if (endsEarly) {
      throw new EOFException();
    }
    int first = mark < 0 ? position : mark;
    if (first > 0) {
      System.arraycopy(buffer, first, buffer, 0, limit - first);
      limit -= first;
      position -= first;
      mark = Math.min(mark, 0);
    } else if (limit == buffer.length) {
      if (limit > Integer.MAX_VALUE / 2) {
        throw new OutOfMemoryError("a marked frame does not fit an array");
      }
      buffer = Arrays.copyOf(buffer, 2 * limit);
    }
    // Stays set if the read throws, so that a cut is reported to every later call.
    endsEarly = true;
    int count = in.read(buffer, limit, buffer.length - limit);
    endsEarly = false;
    limit += Math.max(0, count);
    bytesRead += Math.max(0, count);
    return count >= 0;
  }

  /** A crash can leave zeros where the end of a file should be. Anywhere else they are damage. */
  private IOException zeros(int first) throws IOException {
    IOException damage =
        context.errorAtLine(line.number() + 1, "the text is damaged: it has a zero byte");
    if (mark >= 0) {
      // The zeros may be many, and need not be kept to be skipped.
      return damage;
    }
    position = first;
    do {
      for (; position < limit; position++) {
        if (buffer[position] != 0) {
          return damage;
        }
      }
    } while (fill());
    endsEarly = true;
    return new EOFException("only zero bytes follow line " + line.number());
  }
}

package org.tarn.formats.internal.text;

import java.io.EOFException;
import java.io.IOException;
import org.tarn.formats.internal.ReadContext;

/**
 * The current line of a {@link LineReader}. Places are byte columns, counted from 0, and the line
 * is taken to go on with blanks past its end.
 */
public final class Line {
  private static final int QUOTED_CHARACTERS = 60;

  private final ReadContext context;
  private final NumberParser numbers = new NumberParser();
  private final Runnable onGuess;
  private final WordCache words;
  private byte[] bytes = new byte[0];
  private int start;
  private int length;
  private long number;
  private boolean terminated = true;

  Line(ReadContext context) {
    this.context = context;
    onGuess =
        () ->
            context.warn(
                "text that is not UTF-8 is read as Latin-1; for another code page, convert the file with iconv");
    words = new WordCache(onGuess);
  }

  void advance(byte[] buffer, int from, int to, boolean hasTerminator) {
    // Files that were joined have a byte-order mark in the middle too.
    boolean marked =
        to - from >= 3
            && buffer[from] == (byte) 0xef
            && buffer[from + 1] == (byte) 0xbb
            && buffer[from + 2] == (byte) 0xbf;
    bytes = buffer;
    start = marked ? from + 3 : from;
    length = to - start;
    while (length > 0 && buffer[start + length - 1] == '\r') {
      length--;
    }
    terminated = hasTerminator;
    number++;
  }

  /** Returns the index in the reader's buffer of a column. */
  int index(int column) {
    return start + column;
  }

  void renumber(long value) {
    number = value;
  }

  /** Returns the first column from a given one on where this ASCII text stands, or -1. */
  public int indexOf(String text, int from) {
    for (int column = from; column + text.length() <= length; column++) {
      if (hasAt(column, text)) {
        return column;
      }
    }
    return -1;
  }

  /** Returns the number of the line, counted from 1. */
  public long number() {
    return number;
  }

  /** Returns false for a last line that has no line end, and so may be cut. */
  public boolean isTerminated() {
    return terminated;
  }

  /** Returns the length without the line end. */
  public int length() {
    return length;
  }

  /** Returns the byte in a column, from 0 to 255. */
  public int at(int column) {
    return column < length ? bytes[start + column] & 0xff : ' ';
  }

  /** Returns whether the line starts with this ASCII text. */
  public boolean startsWith(String prefix) {
    return hasAt(0, prefix);
  }

  private boolean hasAt(int column, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (at(column + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the line holds only white space. */
  public boolean isBlank() {
    return isBlank(0, length);
  }

  /** Returns whether these columns hold only white space. */
  public boolean isBlank(int from, int to) {
    return skipBlanks(from, to) >= Math.min(to, length);
  }

  /** Returns the length without white space at the end. */
  public int trimmedLength() {
    return trimEnd(0, length);
  }

  /** Returns the whole line. */
  public String text() {
    return Encodings.decode(bytes, start, start + length, onGuess);
  }

  /** Returns these columns without white space round them. Short words that recur are shared. */
  public String word(int from, int to) {
    int first = skipBlanks(from, to);
    return words.get(bytes, start + first, start + trimEnd(first, to));
  }

  /** Returns whether these columns hold a number. */
  public boolean isDecimal(int from, int to) {
    int first = skipBlanks(from, to);
    return numbers.parseDecimal(bytes, start + first, start + trimEnd(first, to));
  }

  /** Returns whether these columns hold a whole number. */
  public boolean isInteger(int from, int to) {
    int first = skipBlanks(from, to);
    return numbers.parseInteger(bytes, start + first, start + trimEnd(first, to));
  }

  /** Returns the number in these columns; an error calls it "what". */
  public double decimal(int from, int to, String what) throws IOException {
    if (!isDecimal(from, to)) {
      throw unexpected(from, to, "a number for " + what);
    }
    return numbers.decimal();
  }

  /** Returns the whole number in these columns; an error calls it "what". */
  public long integer(int from, int to, String what) throws IOException {
    if (!isInteger(from, to)) {
      throw unexpected(from, to, "a whole number for " + what);
    }
    return numbers.integer();
  }

  /** Returns the atom count that is all of this line. */
  public int atomCount() throws IOException {
    return atomCount(length);
  }

  /** Returns the atom count that stands before a column. */
  public int atomCount(int end) throws IOException {
    long count = integer(0, end, "the atom count");
    if (count < 0 || count > Column.MAX_ATOMS) {
      throw error("the atom count " + count + " is not between 0 and " + Column.MAX_ATOMS);
    }
    return (int) count;
  }

  /** Returns the error for columns that do not hold what they should. */
  public IOException unexpected(int from, int to, String expected) {
    String found = word(from, Math.min(to, skipBlanks(from, to) + QUOTED_CHARACTERS));
    return error(
        "expected " + expected + ", found " + (found.isEmpty() ? "nothing" : "'" + found + "'"));
  }

  /** Returns an error at this line. In a last line without a line end, a fault means a cut. */
  public IOException error(String cause) {
    return terminated
        ? context.errorAtLine(number, cause)
        : new EOFException("line " + number + ": " + cause);
  }

  private int skipBlanks(int from, int to) {
    int end = Math.min(to, length);
    int at = Math.min(from, end);
    while (at < end && (bytes[start + at] & 0xff) <= ' ') {
      at++;
    }
    return at;
  }

  private int trimEnd(int from, int to) {
    int end = Math.min(to, length);
    while (end > from && (bytes[start + end - 1] & 0xff) <= ' ') {
      end--;
    }
    return end;
  }
}

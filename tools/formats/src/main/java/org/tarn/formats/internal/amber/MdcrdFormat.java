package org.tarn.formats.internal.amber;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.tarn.data.FrameSource;
import org.tarn.formats.internal.ReadContext;

/**
 * Amber's text trajectory. A title is followed by frames: an optional replica-exchange line, the
 * coordinates as {@code 10F8.3}, and an optional box line. Nothing states the number of atoms.
 */
public final class MdcrdFormat extends AmberTextFormat {
  private static final String FIELD = "(?:[ \\d-]{4}\\.\\d{3}|\\*{8})";

  static final Pattern FULL_LINE = Pattern.compile(FIELD + "{10}\\s*");

  private static final Pattern SHORT_FRAME = Pattern.compile("(?:" + FIELD + "{3}){1,3}\\s*");
  private static final Pattern NUMBERS = Pattern.compile("[ \\d.*-]*");
  private static final Pattern COUNT = Pattern.compile("\\s*+\\d++\\s*+");
  private static final Pattern EXCHANGE = Pattern.compile("H?REMD|RXSGLD");

  public MdcrdFormat() {
    super("mdcrd");
  }

  @Override
  boolean startsWith(List<String> lines) {
    int first = lines.size() > 1 && EXCHANGE.matcher(lines.get(1)).lookingAt() ? 2 : 1;
    if (lines.size() <= first) {
      return false;
    }
    String line = lines.get(first);
    String next = lines.size() > first + 1 ? lines.get(first + 1) : "";
    // The comment of an XYZ frame may be a box in the same columns, but an atom follows it.
    boolean mayBeXyz = COUNT.matcher(lines.get(0)).matches();
    return (FULL_LINE.matcher(line).matches() || SHORT_FRAME.matcher(line).matches())
        && (NUMBERS.matcher(next).matches() || EXCHANGE.matcher(next).lookingAt())
        && (!mayBeXyz || next.indexOf('.') == 4);
  }

  @Override
  public FrameSource read(ReadContext context) throws IOException {
    return new MdcrdReader(context);
  }
}

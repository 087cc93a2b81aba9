package org.tarn.formats.internal.amber;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.tarn.data.FrameSource;
import org.tarn.formats.internal.ReadContext;

/**
 * Amber's text restart (inpcrd, rst7): a title, the number of atoms with an optional time and
 * temperature, then coordinates, optional velocities and an optional box, all as {@code 6F12.7}.
 */
public final class RestartFormat extends AmberTextFormat {
  private static final Pattern COUNTS = Pattern.compile("\\s*+\\d++[\\s\\d.+EeDd-]*+");
  private static final Pattern ATOM = Pattern.compile("(?:[ \\d-]{4}\\.\\d{7}|\\*{12}| {9}NaN){3}");

  public RestartFormat() {
    super("inpcrd");
  }

  @Override
  boolean startsWith(List<String> lines) {
    return lines.size() > 2
        && COUNTS.matcher(lines.get(1)).matches()
        && ATOM.matcher(lines.get(2)).lookingAt();
  }

  @Override
  public FrameSource read(ReadContext context) throws IOException {
    return new RestartReader(context);
  }
}

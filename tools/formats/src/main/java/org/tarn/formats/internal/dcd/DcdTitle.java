package org.tarn.formats.internal.dcd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.ReadContext;

/** The title: lines of 80 bytes. C programs end a line with NUL and leave stray memory after it. */
final class DcdTitle {
  static final int LINE = 80;

  static final String PROPERTY = "title";
  private static final String OWN = "REMARKS Written by Tarn";

  private DcdTitle() {}

  /** Reads the title and keeps it as a property. */
  static String read(ReadContext context, RecordInput records) throws IOException {
    int stated = (int) records.begin("the title", 4, ByteInput.WINDOW);
    long byLines = (long) LINE * context.in().readInt();
    int length = stated - 4;
    // Some programs get the line count wrong, and others the length of the record.
    if (byLines >= 0
        && byLines < ByteInput.WINDOW
        && !records.hasMarkerAhead(length, stated)
        && records.hasMarkerAhead((int) byLines, stated)) {
      context.warn("the title has " + byLines + " bytes, but its record states " + length);
      length = (int) byLines;
    }
    byte[] bytes = new byte[length];
    context.in().take(bytes.length).get(bytes);
    records.end();
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += LINE) {
      String line = new String(bytes, at, Math.min(LINE, bytes.length - at), ISO_8859_1);
      int end = line.indexOf('\0');
      lines.add((end < 0 ? line : line.substring(0, end)).replace('\n', ' ').stripTrailing());
    }
    String title = String.join("\n", lines).stripTrailing();
    if (!title.isEmpty()) {
      context.properties().put(PROPERTY, title);
    }
    return title;
  }

  /**
   * Returns the lines of the title that an archive kept, or of a new one, padded with spaces. A
   * title that would give the step size another unit than it is written in is not kept.
   */
  static byte[] lines(Map<String, String> properties) {
    String kept = properties.getOrDefault(PROPERTY, OWN);
    boolean misleads =
        properties.containsKey(DcdClock.UNIT_PROPERTY)
            || (properties.containsKey(DcdClock.RETIMED_PROPERTY) && DcdClock.isFromLammps(kept));
    List<String> lines = (misleads ? OWN : kept).lines().limit(ByteInput.WINDOW / LINE).toList();
    // Some readers expect at least two lines.
    byte[] bytes = new byte[LINE * Math.max(2, lines.size())];
    Arrays.fill(bytes, (byte) ' ');
    for (int i = 0; i < lines.size(); i++) {
      byte[] line = lines.get(i).getBytes(ISO_8859_1);
      System.arraycopy(line, 0, bytes, i * LINE, Math.min(LINE, line.length));
    }
    return bytes;
  }
}

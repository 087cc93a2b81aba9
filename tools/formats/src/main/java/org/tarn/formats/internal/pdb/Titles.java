package org.tarn.formats.internal.pdb;

import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.text.Cp2kTitle;
import org.tarn.formats.internal.text.IpiTitle;
import org.tarn.formats.internal.text.TextChannels;
import org.tarn.formats.internal.text.TextOutput;
import org.tarn.formats.internal.text.TitleClock;

/** The TITLE and REMARK records that give a frame's time, step and units. */
final class Titles {
  private static final int WIDTH = 70;
  private static final Pattern NAME = Pattern.compile("TITLE( {3}[ \\d]\\d)?");

  private final WriteContext context;
  private final TextOutput out;

  /** The text of the last record from which GROMACS would take the frame's title. */
  private String last = "";

  Titles(WriteContext context, TextOutput out) {
    this.context = context;
    this.out = out;
  }

  /** Returns the text of a header's TITLE records. */
  static String in(String header) {
    return header
        .lines()
        .filter(record -> record.startsWith("TITLE"))
        .map(record -> NAME.matcher(record).replaceFirst(""))
        .collect(Collectors.joining(" "));
  }

  /**
   * Gives a frame the time and step that CP2K, i-PI or GROMACS put in a header. The last count, as
   * in GROMACS: a writer that was restarted may have left those of a lost frame before them.
   */
  static void readClock(String header, Frame frame) {
    Cp2kTitle.in(header.substring(Math.max(0, header.lastIndexOf("REMARK    Step "))))
        .ifPresent(
            remark -> {
              remark.step().ifPresent(frame::setStep);
              remark.time().ifPresent(time -> frame.setTime(time, Cp2kTitle.TIME_UNIT));
            });
    String titles = in(header);
    IpiTitle.inPdbTitle(titles).ifPresent(title -> title.step().ifPresent(frame::setStep));
    TitleClock.read(titles, frame);
    TitleClock.read(titles.substring(Math.max(0, titles.lastIndexOf(" t="))), frame);
  }

  /** Starts a frame with the title that it has from another format. */
  void begin(Frame frame) throws IOException {
    last = "";
    String title = TitleClock.corrected(TextChannels.titleOf(frame).strip(), frame, context);
    String whole = title + TitleClock.missingFrom(title, frame, context);
    if (!title.isEmpty()) {
      write(whole.length() <= WIDTH ? whole : title);
    }
  }

  /** Writes a record that the frame has from a PDB file. */
  void copy(String record, Frame frame) throws IOException {
    String text = record;
    if (record.startsWith("TITLE")) {
      boolean isConverted =
          frame
                  .get(Channel.POSITIONS)
                  .filter(v -> !v.channel().unit().equals(Units.ANGSTROM))
                  .isPresent()
              || frame.cell().filter(cell -> !cell.unit().equals(Units.ANGSTROM)).isPresent();
      text = isConverted ? "TITLE     " + IpiTitle.withoutUnits(in(record)) : record;
      text = TitleClock.corrected(text, frame, context);
    }
    if (text.startsWith("TITLE") || text.startsWith("HEADER") || text.startsWith("COMPND")) {
      last = text.substring(Math.min(text.length(), "HEADER".length()));
    }
    out.text(text).endLine();
  }

  /** Adds a title with the time and step, unless GROMACS finds them in the last one. */
  void end(Frame frame) throws IOException {
    if (!TitleClock.servesPdb(last, frame, context)) {
      last = TitleClock.PLAIN_TITLE + TitleClock.missingFrom("", frame, context);
      out.text("TITLE").padTo(10).text(last).endLine();
    }
  }

  /** Breaks a long title at blanks. */
  private void write(String title) throws IOException {
    int number = 1;
    for (int from = 0; from < title.length(); number++) {
      int blank = title.lastIndexOf(' ', from + WIDTH);
      int to = title.length() - from <= WIDTH || blank <= from ? title.length() : blank;
      out.text("TITLE");
      if (number > 1) {
        out.integer(number % 100, 5);
      }
      last = title.substring(from, to);
      out.padTo(10).text(last).endLine();
      from = to;
    }
  }
}

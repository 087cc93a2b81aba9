package org.tarn.formats.internal.text;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.formats.internal.WriteContext;
import org.tarn.util.Quantity;

/** The time and step that GROMACS puts in GRO and PDB titles: {@code t= 2.00000 step= 1000}. */
public final class TitleClock {
  /** What stands before the time where a frame has no title. */
  public static final String PLAIN_TITLE = "Written by Tarn";

  private static final Pattern TIME = Pattern.compile("(?<![\\w])t= *+([^\\s,;]++)");
  private static final Pattern STEP = Pattern.compile("(?<![\\w])step= *+(-?\\d{1,18}+)(?![\\w.])");

  private TitleClock() {}

  /** Gives a frame the time and step that a title states. */
  public static void read(String title, Frame frame) {
    Matcher time = TIME.matcher(title);
    if (time.find()) {
      OptionalDouble value = NumberParser.parse(time.group(1));
      if (value.isPresent() && Double.isFinite(value.getAsDouble())) {
        frame.setTime(value.getAsDouble(), Units.PICOSECOND);
      }
    }
    Matcher step = STEP.matcher(title);
    if (step.find()) {
      frame.setStep(Long.parseLong(step.group(1)));
    }
  }

  /** Returns a title in which a time or step that is not the frame's has been replaced. */
  public static String corrected(String title, Frame frame, WriteContext context) {
    Frame stated = new Frame();
    read(title, stated);
    String text = title;
    String time = time(frame, context);
    if (!time.isEmpty() && stated.time().isPresent() && !time.equals(time(stated, context))) {
      text = TIME.matcher(text).replaceAll(time.strip());
    }
    if (frame.step().isPresent()
        && stated.step().isPresent()
        && !frame.step().equals(stated.step())) {
      text = STEP.matcher(text).replaceAll(step(frame).strip());
    }
    return text;
  }

  /** Returns the words for a frame's time and step, leaving out what a title has already. */
  public static String missingFrom(String title, Frame frame, WriteContext context) {
    Frame stated = new Frame();
    read(title, stated);
    return (stated.time().isPresent() ? "" : time(frame, context))
        + (stated.step().isPresent() ? "" : step(frame));
  }

  /** Returns the title of a GRO frame. GROMACS takes the first "t=" in it, even that of "dt=". */
  public static String forGro(String title, Frame frame, WriteContext context) {
    String text = corrected(title, frame, context);
    String missing = missingFrom(text, frame, context);
    if (missing.isEmpty()) {
      return text;
    }
    boolean misleads =
        (missing.contains(" t=") && text.contains("t="))
            || (missing.contains("step=") && text.contains("step="));
    return misleads
        ? missing.strip() + " " + text
        : (text.isEmpty() ? PLAIN_TITLE : text) + missing;
  }

  /**
   * Returns whether GROMACS finds the time and step in a PDB title: it needs a blank on each side.
   */
  public static boolean servesPdb(String title, Frame frame, WriteContext context) {
    // GROMACS ends a title at six blanks.
    String text = title.strip().split(" {6}", -1)[0];
    return missingFrom(text, frame, context).isEmpty()
        && (time(frame, context).isEmpty() || text.contains(" t= "))
        && (frame.step().isEmpty() || text.contains(" step= "));
  }

  private static String time(Frame frame, WriteContext context) {
    double time = context.time(frame, Units.PICOSECOND).orElse(Double.NaN);
    if (!Double.isFinite(time)) {
      return "";
    }
    double tidy = frame.timeUnit().equals(Units.PICOSECOND) ? time : Quantity.tidy(time);
    return " t= " + new BigDecimal(TextOutput.shortest(tidy)).toPlainString();
  }

  private static String step(Frame frame) {
    return frame.step().isPresent() ? " step= " + frame.step().getAsLong() : "";
  }
}

package org.tarn.formats.internal.text;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.formats.internal.WriteContext;

/** The time and step that GROMACS puts in GRO and PDB titles: {@code t= 2.00000 step= 1000}. */
public final class TitleClock {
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

  /** Returns the words for a frame's time and step, leaving out what a title has already. */
  public static String missingFrom(String title, Frame frame, WriteContext context) {
    String words = "";
    double time = context.time(frame, Units.PICOSECOND).orElse(Double.NaN);
    if (Double.isFinite(time) && !TIME.matcher(title).find()) {
      words += " t= " + new BigDecimal(TextOutput.shortest(time)).toPlainString();
    }
    if (frame.step().isPresent() && !STEP.matcher(title).find()) {
      words += " step= " + frame.step().getAsLong();
    }
    return words;
  }
}

package org.tarn.cli.internal.pack;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders names by the numbers in them, so that md2 comes before md10, and md before both. */
final class NumberedNames {
  static final Comparator<String> ORDER = NumberedNames::compare;

  /** GROMACS continues md.xtc in md.part0002.xtc, so the extension must not count as text. */
  private static final Pattern EXTENSIONS = Pattern.compile("(\\.[A-Za-z]+)+$");

  private static final Pattern PIECE = Pattern.compile("([0-9]+)|[^0-9]+");

  private NumberedNames() {}

  private static int compare(String one, String other) {
    Matcher ours = PIECE.matcher(stem(one));
    Matcher theirs = PIECE.matcher(stem(other));
    while (true) {
      boolean weGoOn = ours.find();
      boolean theyGoOn = theirs.find();
      if (!weGoOn || !theyGoOn) {
        return weGoOn == theyGoOn ? one.compareTo(other) : Boolean.compare(weGoOn, theyGoOn);
      }
      int order =
          ours.group(1) != null && theirs.group(1) != null
              ? new BigInteger(ours.group()).compareTo(new BigInteger(theirs.group()))
              : ours.group().compareTo(theirs.group());
      if (order != 0) {
        return order;
      }
    }
  }

  private static String stem(String name) {
    return EXTENSIONS.matcher(name).replaceFirst("");
  }
}

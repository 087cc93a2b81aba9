package org.tarn.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Seeded changes to a file, of the kinds that editors, other programs and crashes make. */
final class Mutations {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+");
  private static final List<String> SPELLINGS =
      List.of(
          "-0.000", "+1.50", "1.5e0", "1.5D+00", ".5", "5.", "007.50", "1e-320", "nan", "1E400");

  private Mutations() {}

  static byte[] of(byte[] file, Random random) {
    byte[] mutated = file;
    for (int left = 1 + random.nextInt(2); left > 0 && mutated.length > 0; left--) {
      mutated = once(mutated, random);
    }
    return mutated;
  }

  private static byte[] once(byte[] file, Random random) {
    String text = new String(file, ISO_8859_1);
    int at = random.nextInt(file.length);
    boolean isBinary = text.indexOf(0) >= 0;
    switch (random.nextInt(isBinary ? 4 : 11)) {
      case 0 -> text = text.substring(0, at);
      case 1 -> text += junk(random);
      case 2, 3 -> {
        int flipped = text.charAt(at) ^ (1 << random.nextInt(8));
        text = text.substring(0, at) + (char) flipped + text.substring(at + 1);
      }
      case 4 -> text = text.replace("\n", List.of("\r\n", "\r", " \n", "\r\r\n").get(at % 4));
      case 5 ->
          text =
              some(
                  Pattern.compile(" +|\n"),
                  text,
                  random,
                  gap -> List.of(" ", "\t", "  ").get(at % 3) + gap);
      case 6 -> text = some(NUMBER, text, random, number -> number + "0");
      case 7, 8 -> text = some(NUMBER, text, random, number -> respelt(number, random));
      case 9 -> text = "\u00ef\u00bb\u00bf" + text;
      default -> {
        return text.getBytes(
            Charset.forName(List.of("UTF-16", "UTF-16LE", "X-UTF-32LE-BOM").get(at % 3)));
      }
    }
    return text.getBytes(ISO_8859_1);
  }

  private static String junk(Random random) {
    byte[] bytes = new byte[1 + random.nextInt(40)];
    if (random.nextBoolean()) {
      random.nextBytes(bytes);
    }
    return new String(bytes, ISO_8859_1);
  }

  /** Keeps the width where it can, so that fixed columns still import. */
  private static String respelt(String number, Random random) {
    String other = SPELLINGS.get(random.nextInt(SPELLINGS.size()));
    return " ".repeat(Math.max(0, number.length() - other.length())) + other;
  }

  private static String some(
      Pattern part, String text, Random random, UnaryOperator<String> change) {
    int rarity = 1 + random.nextInt(30);
    return part.matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    random.nextInt(rarity) == 0 ? change.apply(found.group()) : found.group()));
  }
}

package org.tarn.formats.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tarn.formats.FormatException;
import org.tarn.formats.ImportOptions;

class TextInputTest {
  private static Parsed parse(byte[] bytes) throws IOException {
    return Parsed.of(bytes, ImportOptions.DEFAULT);
  }

  @ParameterizedTest
  @EnumSource
  void everySpellingOfAFileGivesTheSameFrames(Example example) throws IOException {
    String text = example.text;
    Map<String, byte[]> variants = new LinkedHashMap<>();
    variants.put("CRLF", text.replace("\n", "\r\n").getBytes(UTF_8));
    variants.put("CR", text.replace("\n", "\r").getBytes(UTF_8));
    variants.put("byte-order mark", ("\ufeff" + text).getBytes(UTF_8));
    variants.put("UTF-16LE", ("\ufeff" + text.replace("\n", "\r\n")).getBytes(UTF_16LE));
    variants.put("UTF-16BE", ("\ufeff" + text).getBytes(UTF_16BE));
    variants.put("UTF-16 unmarked", text.getBytes(UTF_16LE));
    variants.put("UTF-32", ("\ufeff" + text).getBytes(Charset.forName("UTF-32LE")));
    variants.put("Latin-1", text.getBytes(ISO_8859_1));
    variants.put("no last newline", text.stripTrailing().getBytes(UTF_8));
    variants.put("blank lines", (text + "\n  \n\n").getBytes(UTF_8));
    variants.put("trailing blanks", text.replace("\n", "  \n").getBytes(UTF_8));
    variants.put(
        "Fortran",
        text.replace("   1.500 ", " .15D+01 ").replace(" 1.5 ", " 1.5D+00 ").getBytes(UTF_8));
    if (example == Example.GRO) {
      // The first atom's decimal points give the field width.
      variants.put("Fortran", text.replace("   0.190", " 1.9D-01").getBytes(UTF_8));
    }
    for (String compressor : List.of("gz", "bzip2", "xz", "zstd")) {
      variants.put(compressor, compress(compressor, text));
    }
    Parsed clean = Parsed.of(text);
    assertEquals(1.5, clean.numbers(1, "positions")[0]);
    for (Map.Entry<String, byte[]> variant : variants.entrySet()) {
      Parsed parsed = parse(variant.getValue());
      assertEquals(clean.described(), parsed.described(), variant.getKey());
      assertEquals(clean.topology(), parsed.topology(), variant.getKey());
      assertFalse(parsed.cut(), variant.getKey());
    }
  }

  @Test
  void aGuessedCodePageIsReportedAndSparesTheUtf8RoundIt() throws IOException {
    Parsed parsed = parse("1\n\u00c3\u00a9 \u00e9 \u0080\nH 0 0 0\n".getBytes(ISO_8859_1));
    assertEquals(List.of("é é €"), parsed.words(0, "comment"));
    parsed.assertWarns("read as Latin-1");
    assertEquals(List.of(), Parsed.of(Example.XYZ.text).warnings());
  }

  private static byte[] compress(String compressor, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(compressor, bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @EnumSource
  void aLastFrameCutAtAnyByteIsReported(Example example) throws IOException {
    byte[] bytes = example.text.getBytes(UTF_8);
    List<String> first = Parsed.of(example.first).described();
    // Without its last byte, the file only lacks a line end.
    for (int end = example.first.getBytes(UTF_8).length + 1; end < bytes.length - 1; end++) {
      for (int zeros : new int[] {0, 100}) {
        Parsed parsed = parse(Arrays.copyOf(Arrays.copyOf(bytes, end), end + zeros));
        assertTrue(parsed.cut(), "cut at " + end);
        assertEquals(first, parsed.described(), "cut at " + end);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCutCompressedFileKeepsOnlyWholeFrames(Example example) throws IOException {
    List<String> whole = Parsed.of(example.text.repeat(2000)).described();
    byte[] bytes = compress("gz", example.text.repeat(2000));
    Parsed parsed = parse(Arrays.copyOf(bytes, bytes.length / 2));
    assertTrue(parsed.cut());
    assertTrue(parsed.frames().size() > 1000);
    assertEquals(whole.subList(0, parsed.frames().size()), parsed.described());
  }

  @Test
  void aLastNumberThatLostItsExponentIsACut() throws IOException {
    String frame = "2\n\nH 0 0 0.00312345\nH 0 0 3.99682e-05\n";
    for (String lost : List.of("5\n", "e-05\n")) {
      Parsed parsed = Parsed.of(frame + frame.substring(0, frame.length() - lost.length()));
      assertTrue(parsed.cut(), lost);
      parsed.assertWarns("if it is whole, add a line end");
    }
  }

  @Test
  void aSingleTypedFrameWithoutALineEndIsKeptWithAWarning() throws IOException {
    Parsed parsed = Parsed.of("2\n\nO 0 0 0.1173\nH 0 0.757 -0.5");
    assertEquals(-0.5, parsed.numbers(0, "positions")[5]);
    parsed.assertWarns("'-0.5' is taken as whole");
    Parsed.assertRefused("4\n\n" + "H 0 0 0.125\n".repeat(3) + "H 0 0 0.1", "looks cut short");
  }

  @ParameterizedTest
  @EnumSource
  void damageInTheMiddleNamesFrameAndLine(Example example) {
    long line = example.text.substring(0, example.text.indexOf(" 1.5")).lines().count();
    String place = "in: frame 1, line " + line + ": ";
    Parsed.assertRefused(example.text.replaceFirst(" 1\\.5", " ?.5"), place + "expected a number");
    Parsed.assertRefused(
        example.text.replaceFirst(" 1\\.5", "\0\0\0\0"), place + "the text is dam");
  }

  @ParameterizedTest
  @EnumSource
  void changedBytesGiveFramesOrAFormatError(Example example) throws IOException {
    Random random = new Random(1);
    byte[] symbols = " \n\"-.09e=:*Z\u00e9".getBytes(ISO_8859_1);
    int refused = 0;
    for (int round = 0; round < 600; round++) {
      byte[] bytes = example.text.getBytes(UTF_8);
      for (int change = round % 3; change >= 0; change--) {
        bytes[random.nextInt(bytes.length)] = symbols[random.nextInt(symbols.length)];
      }
      try {
        parse(bytes).export(List.of("dump", "xyz", "gro", "pdb").get(round % 4));
      } catch (FormatException e) {
        refused++;
      }
    }
    assertTrue(refused > 100 && refused < 550, "refused " + refused);
  }

  @Test
  void limitsAreEnforcedBeforeAnythingIsAllocated() {
    Parsed.assertRefused("1\n" + "x".repeat(3 << 20) + "\n", "line 2: the line is longer than");
    Parsed.assertRefused("699999999\n\nH 0 0 0\n", "cut off");
    Parsed.assertRefused("9999999999\n\nH 0 0 0\n", "line 1: the atom count 9999999999 is not");
    Parsed.assertRefused("1\nProperties=a:R:9999\n1\n", "more than 4000 fields");
  }
}

package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.formats.Exported.sample;
import static org.tarn.formats.Imported.assertMentions;
import static org.tarn.formats.Imported.assertUnreadable;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tarn.data.Frame;
import org.tarn.formats.internal.BlockStream;

class InputTest {
  private static byte[] trajectory(int frames) throws IOException {
    Frame[] all = new Frame[frames];
    Random random = new Random(3);
    Arrays.setAll(all, i -> sample(100, i, i));
    Arrays.stream(all)
        .forEach(frame -> frame.positions()[random.nextInt(300)] = random.nextFloat());
    return Exported.of("trr", all).bytes;
  }

  private static byte[] compress(Compression compression, byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = compression.wrap(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static byte[] twoStreams(Compression compression) throws IOException {
    byte[] stream = compress(compression, trajectory(4));
    return Bytes.bigEndian().raw(stream).raw(stream).toArray();
  }

  @ParameterizedTest
  @EnumSource(Compression.class)
  void unwrapsEveryStreamAndHashesTheStoredBytes(Compression compression) throws Exception {
    byte[] file = twoStreams(compression);
    Imported read = Imported.of(file);
    assertEquals(List.of(0L, 1L, 2L, 3L, 0L, 1L, 2L, 3L), read.steps());
    assertEquals(7, read.frame(7).ordinal());
    assertEquals("in.dat", read.source().name());
    assertEquals(
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(file)),
        read.source().sha256());
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aCutCompressedStreamIsACut(Compression compression) throws IOException {
    byte[] file = twoStreams(compression);
    for (int length = file.length / 2 + 1;
        length < file.length;
        length += length < file.length - 20 ? 13 : 1) {
      Imported read = Imported.of(Arrays.copyOf(file, length));
      assertTrue(read.frames().size() >= 4, "cut at " + length);
      assertTrue(read.cut().isPresent(), "cut at " + length);
    }
    assertUnreadable(Arrays.copyOf(file, 12), "run/in.dat: ");
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aDamagedCompressedStreamIsAnError(Compression compression) throws IOException {
    byte[] file = twoStreams(compression);
    byte[] checksum = file.clone();
    checksum[file.length / 2 - 3]++;
    assertUnreadable(Bytes.withInt(file, file.length / 4, 12345), "byte ");
    assertUnreadable(checksum, "the " + compression.label + " data before byte");
  }

  @Test
  void readsAPipeThatGivesOneByteAtATime() throws IOException {
    InputStream bytes = new ByteArrayInputStream(twoStreams(Compression.GZIP));
    InputStream pipe =
        new BlockStream() {
          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            return bytes.read(target, offset, Math.min(1, length));
          }
        };
    try (TrajectoryReader reader = Input.open(pipe, "-").read(ImportOptions.DEFAULT)) {
      int frames = 0;
      while (reader.next(new Frame())) {
        frames++;
      }
      assertEquals(8, frames);
      assertEquals(twoStreams(Compression.GZIP).length, reader.bytesRead());
    }
  }

  @Test
  void handsAnArchiveBackWhole() throws IOException {
    byte[] archive = Bytes.bigEndian().text("\u0089TARN\r\n\1rest").toArray();
    try (Input input = Input.open(new ByteArrayInputStream(archive), "-")) {
      assertTrue(input.isTarn());
      assertFalse(input.isCompressed());
      assertArrayEquals(archive, input.stream().readAllBytes());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "40|GENERAL INFO|a TNG file, which Tarn does not read; convert it with: python -m pytarn convert run/in.dat -o",
        "0|     2^     1  O      1.000000    2.000000    3.000000     1     2^     2  H      1.9|Tinker",
        "0|1 box^ 9.0 9.0 9.0 90.0 90.0 90.0^ 1 Ar 0.5 -1.5 2.5 7^|Tinker",
        "0|* title^*^    1^    1    1 MET  N    -11.92100|CHARMM coordinate",
        "0|title^ 2 3 216^timestep 1 216 2 3 0.005|DL_POLY HISTORY",
        "0|title^ 0 0 3^C^ -7.6 -7.8 1.0^|DL_POLY CONFIG",
        "0|# comment^lattice_vector 18.6 0 0^|FHI-aims",
        "0|TITLE^run^END^TIMESTEP^|GROMOS",
        "0|%VERSION  V0001^%FLAG TITLE^|an Amber topology without frames; give it with --topology",
        "0|; made^[ moleculetype ]^|a GROMACS topology",
        "8|VERSION 2022|a GROMACS run input",
        "0|data_1UBQ^loop_^_atom_site.id|mmCIF",
        "0|PSF EXT^|--topology",
        "0|hello|not in a known format"
      })
  void refusesOtherFormatsByName(int offset, String text, String expected) {
    String content = text.replace("~", "\r\n").replace('^', '\n');
    assertUnreadable(Bytes.bigEndian().raw(new byte[offset]).text(content).toArray(), expected);
  }

  @Test
  void refusesAnEmptyFileAndAFolder(@TempDir Path folder) {
    assertUnreadable(new byte[0], "run/in.dat: the file is empty");
    assertMentions(assertThrows(FormatException.class, () -> Input.open(folder)), "a folder");
  }

  @Test
  void messagesCarryNoControlCharacters() {
    assertEquals("a?[2J: b?", new FormatException("a\u001b[2J", "b\n").getMessage());
  }

  @Test
  void choosesWritersByExtensionOrName() {
    assertEquals("xtc", OutputFormat.of("my.run/out.XTC").name());
    assertEquals("netcdf", OutputFormat.of("nc").name());
    assertMentions(
        assertThrows(IllegalArgumentException.class, () -> OutputFormat.of("a.xtcc")),
        "did you mean xtc");
    assertMentions(
        assertThrows(IllegalArgumentException.class, () -> OutputFormat.of("a.xtc.gz")),
        "only text");
    assertMentions(
        assertThrows(IllegalArgumentException.class, () -> ImportOptions.DEFAULT.withUnits("metl")),
        "did you mean metal");
  }
}

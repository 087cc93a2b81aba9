package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.formats.Imported.assertMentions;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Metadata;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;

/** Skipping damage gives every frame that it did not touch, and never a wrong one. */
class SkipDamagedTest {
  private static final ImportOptions SKIP =
      ImportOptions.DEFAULT.withSkipDamaged(true).withThreads(2);
  private static final int FRAMES = 7;
  private static final int TRIALS = Integer.getInteger("tarn.trials", 40);

  /** A file, the frames that it has, and the offset at which each starts and the last ends. */
  private static final class Sample {
    final byte[] bytes;
    final int[] starts = new int[FRAMES + 1];
    final List<Frame> frames;

    Sample(String kind, int atoms) throws IOException {
      String format = kind.split("-", -1)[0];
      Random random = new Random(atoms);
      double[] sites = random.doubles(3L * atoms, 0.5, 7).toArray();
      List<Frame> made = new ArrayList<>();
      for (int i = 0; i < FRAMES; i++) {
        int[] points =
            Arrays.stream(sites).mapToInt(x -> (int) (1000 * x) + random.nextInt(300)).toArray();
        Frame frame =
            new Frame(atoms).put(Values.onGrid(Channel.positions("nm"), points, new Grid(1000)));
        made.add(
            kind.endsWith("-bare")
                ? frame
                : frame
                    .setStep(100L * i)
                    .setTime(2.0 * i, "ps")
                    .setCell(UnitCell.orthorhombic(8 + i, 9, 10, "nm")));
      }
      Metadata.Source header = new Metadata.Source("in", "dcd", null, Map.of("title", "no cells"));
      ExportOptions options =
          ExportOptions.DEFAULT.withMetadata(Metadata.EMPTY.withSources(List.of(header)));
      bytes = Exported.of(format, made, options).bytes;
      for (int i = 1; i <= FRAMES; i++) {
        starts[i] =
            Exported.of(format, made.subList(0, i), options).bytes.length
                - (format.equals("pdb") ? "END\n".length() : 0);
      }
      starts[0] = format.equals("dcd") ? 2 * starts[1] - starts[2] : 0;
      frames = Imported.of(bytes).frames();
    }

    /** Returns which frames were read, and fails on one that the file did not have. */
    List<Integer> identify(Imported read, boolean checksClock, String trial) {
      List<Integer> found = new ArrayList<>();
      for (Frame frame : read.frames()) {
        int index =
            IntStream.range(0, FRAMES)
                .filter(i -> Arrays.equals(positions(frames.get(i)), positions(frame)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(trial + " gave a wrong frame"));
        Frame original = frames.get(index);
        assertArrayEquals(
            original.cell().map(UnitCell::vectors).orElse(null),
            frame.cell().map(UnitCell::vectors).orElse(null),
            trial);
        assertTrue(
            !checksClock || frame.step().isEmpty() || frame.step().equals(original.step()), trial);
        assertTrue(
            !checksClock || frame.time().isEmpty() || frame.time().equals(original.time()), trial);
        found.add(index);
      }
      return found;
    }

    private static double[] positions(Frame frame) {
      return frame.get("positions").orElseThrow().doubles();
    }

    byte[] spliced(int keptUpTo, byte[] between, int goesOnAt) {
      return Bytes.bigEndian()
          .raw(Arrays.copyOf(bytes, keptUpTo))
          .raw(between)
          .raw(Arrays.copyOfRange(bytes, goesOnAt, bytes.length))
          .toArray();
    }
  }

  static List<String> kinds() {
    return List.of(
        "xtc",
        "trr",
        "dcd",
        "dcd-bare",
        "lammpstrj",
        "extxyz",
        "xyz-bare",
        "gro",
        "pdb",
        "pdb-bare");
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aSoundFileIsReadAsEver(String kind) throws IOException {
    Sample sample = new Sample(kind, kind.matches("xtc|trr|dcd.*") ? 12_000 : 2000);
    Imported read = Imported.of(sample.bytes, SKIP);
    assertEquals(List.of(0, 1, 2, 3, 4, 5, 6), sample.identify(read, true, kind));
    assertEquals(List.of(), read.gaps());
    Imported cut = Imported.of(Arrays.copyOf(sample.bytes, sample.starts[6] + 1000), SKIP);
    assertEquals(6, cut.cut().orElseThrow().frame());
    assertEquals(List.of(), cut.gaps());
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void zeroedSectors(String kind) throws IOException {
    Sample sample = new Sample(kind, 300);
    Random random = new Random(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      // Every other stretch is at a frame's edge, where it is hardest to see.
      int near =
          trial % 2 == 0
              ? sample.starts[2 + random.nextInt(4)] - random.nextInt(512)
              : random.nextInt(sample.starts[1], sample.starts[6] - 1024);
      int from = near & ~3;
      int to = from + 512 * (1 + random.nextInt(2));
      Imported read = Imported.of(sample.spliced(from, new byte[to - from], to), SKIP);
      String name = kind + " with zeros from " + from + " to " + to;
      List<Integer> found = sample.identify(read, true, name);
      for (int i = 0; i < FRAMES; i++) {
        assertTrue(
            found.contains(i) || (sample.starts[i] < to && sample.starts[i + 1] > from),
            name + " lost " + i);
      }
      assertEquals(1, read.gaps().size(), name);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void killedAndRestarted(String kind) throws IOException {
    Sample sample = new Sample(kind, 30);
    Random random = new Random(2);
    for (int trial = 0; trial < TRIALS; trial++) {
      int near =
          trial % 2 == 0
              ? sample.starts[4] - 1 - random.nextInt(20)
              : random.nextInt(sample.starts[3] + 1, sample.starts[4]);
      Imported read = Imported.of(sample.spliced(near, new byte[0], sample.starts[2]), SKIP);
      String name =
          kind + " killed at " + near + " of " + sample.starts[3] + " to " + sample.starts[4];
      List<Integer> found = sample.identify(read, !kind.startsWith("dcd"), name);
      // A frame that lacks only its closing bytes may be kept.
      assertTrue(
          List.of(List.of(0, 1, 2, 2, 3, 4, 5, 6), List.of(0, 1, 2, 3, 2, 3, 4, 5, 6))
              .contains(found),
          name + found);
      // What is left of a frame that broke off in its titles passes for part of the next.
      boolean leftOnlyTitles = kind.matches("gro|pdb.*") && near < sample.starts[3] + 150;
      assertTrue(found.size() == 9 || leftOnlyTitles || read.gaps().size() == 1, name);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void junkBetweenFrames(String kind) throws IOException {
    Sample sample = new Sample(kind, 30);
    byte[] junk = new byte[200_001];
    new Random(3).nextBytes(junk);
    junk[junk.length - 1] = '\n';
    Imported read = Imported.of(sample.spliced(sample.starts[3], junk, sample.starts[3]), SKIP);
    assertEquals(
        List.of(0, 1, 2, 3, 4, 5, 6), sample.identify(read, !kind.startsWith("dcd"), kind));
    assertEquals(List.of(3L), read.gaps().stream().map(TrajectoryReader.Gap::frame).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "trr", "lammpstrj"})
  void aLostBeginning(String kind) throws IOException {
    Sample sample = new Sample(kind, 300);
    Imported read = Imported.of(sample.spliced(0, new byte[512], 512), SKIP);
    assertEquals(List.of(1, 2, 3, 4, 5, 6), sample.identify(read, true, kind));
    assertEquals("bytes 0 to " + (sample.starts[1] - 1), read.gaps().get(0).place());
  }

  @Test
  void theDumpOfAKilledRun() throws IOException {
    byte[] dump = Imported.dialect("lammps-killed-then-appended.lammpstrj");
    Imported.assertUnreadable(dump, "frame 2, line 38");
    Imported read = Imported.of(dump, SKIP);
    assertEquals(List.of(0L, 100L, 100L, 200L, 300L), read.steps());
    assertMentions(
        read.gaps().get(0).message(), "in.dat: skipped lines 27 to 38, after 2 frames: line 38: ");
  }

  @Test
  void damageAtTheEndAndEverywhere() throws IOException {
    Sample sample = new Sample("xtc", 300);
    byte[] zeros = new byte[sample.bytes.length - sample.starts[5]];
    Imported read = Imported.of(sample.spliced(sample.starts[5], zeros, sample.bytes.length), SKIP);
    assertEquals(
        "bytes " + sample.starts[5] + " to " + (sample.bytes.length - 1),
        read.gaps().get(0).place());
    assertThrows(
        FormatException.class,
        () -> Imported.of(sample.spliced(8, new byte[5000], sample.bytes.length), SKIP));
    assertThrows(FormatException.class, () -> Imported.of(new byte[5000], SKIP));
  }

  @Test
  void aDamagedCompressedStreamStaysAnError() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(new Sample("gro", 3000).bytes);
    }
    byte[] bytes = packed.toByteArray();
    bytes[bytes.length - 6] ^= 1;
    assertMentions(
        assertThrows(FormatException.class, () -> Imported.of(bytes, SKIP)).getMessage(),
        "cannot be unpacked");
  }
}

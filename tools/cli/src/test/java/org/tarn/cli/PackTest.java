package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.tarn.cli.Fixtures.contents;
import static org.tarn.cli.Fixtures.cut;
import static org.tarn.cli.Fixtures.filesIn;
import static org.tarn.cli.Fixtures.flip;
import static org.tarn.cli.Fixtures.gro;
import static org.tarn.cli.Fixtures.pack;
import static org.tarn.cli.Fixtures.steps;
import static org.tarn.cli.Fixtures.write;
import static org.tarn.cli.Fixtures.xyz;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.TarnReader;
import org.tarn.data.Channel;
import org.tarn.data.Frame;

class PackTest {
  @TempDir Path folder;
  private Path input;
  private Path archive;

  @BeforeEach
  void writeInput() throws IOException {
    input = write(folder.resolve("in.trr"), 1, steps(5));
    archive = folder.resolve("out.tarn");
  }

  @Test
  void theExampleComesBackByteForByteAndItsHashIsRecorded() throws Exception {
    tarn("pack", Run.EXAMPLE, "-o", archive).exits(0).prints("20 frames, 543.4 kB -> ", "ratio 1.");
    byte[] original = Files.readAllBytes(Run.EXAMPLE);
    assertArrayEquals(
        original, tarn("unpack", archive, "-o", "-", "--format", "xtc").exits(0).bytes());
    String hash = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(original));
    tarn("info", archive).exits(0).prints("ubiquitin.xtc (xtc), SHA-256 " + hash);
  }

  @Test
  void worksInAPipe() throws IOException {
    byte[] original = Files.readAllBytes(input);
    byte[] packed = Run.withInput(original, "pack", "-", "-o", "-").exits(0, "5 frames").bytes();
    byte[] again = Run.withInput(packed, "pack", "-", "-o", "-", "--codec", "lz4").exits(0).bytes();
    Run.withInput(again, "verify", "-").exits(0).prints("standard input: OK, 5 frames");
    assertArrayEquals(
        original,
        Run.withInput(again, "unpack", "-", "-o", "-", "--format", "trr").exits(0).bytes());
  }

  @Test
  void oneThreadStartsNoOtherAndWritesTheSameBytes() {
    byte[] several =
        tarn("pack", Run.EXAMPLE, "-o", "-", "--codec", "grid-pack", "--threads", 3).bytes();
    long started = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
    byte[] one =
        tarn("pack", Run.EXAMPLE, "-o", "-", "--codec", "grid-pack", "--threads", 1).bytes();
    Run.withInput(one, "verify", "-", "--threads", 1).exits(0);
    Run.withInput(one, "unpack", "-", "-o", "-", "--format", "xtc", "--threads", 1).exits(0);
    assertEquals(started, ManagementFactory.getThreadMXBean().getTotalStartedThreadCount());
    assertArrayEquals(several, one);
  }

  @Test
  void lossyOptionsTakeThePositionsUnlessAChannelIsNamed() throws IOException {
    Frame original = Fixtures.frame(Fixtures.ATOMS, 3, 1);
    try (TarnReader reader = TarnReader.open(pack(input, "--max-error", "0.05A"))) {
      assertArrayEquals(original.positions(), reader.read(3).positions(), 0.005f);
      assertFalse(Arrays.equals(original.positions(), reader.read(3).positions()));
      assertArrayEquals(original.positions(), reader.read(3).get("velocities").get().floats());
    }
    tarn(
            "pack",
            input,
            "-o",
            archive,
            "--precision",
            "velocities=0.1",
            "--codec",
            "positions=zstd:level=1")
        .exits(0);
    tarn("info", archive).prints("velocities: ", "zstd");
    try (TarnReader reader = TarnReader.open(archive)) {
      assertArrayEquals(original.positions(), reader.read(3).positions());
    }
  }

  @Test
  void recompressingKeepsProvenanceLossesTopologyAndAttachments() throws IOException {
    Path system = gro(folder.resolve("system.gro"), "N");
    Path first =
        pack(
            input,
            "--precision",
            "0.001nm",
            "--topology",
            system,
            "--attach",
            system,
            "--meta",
            "T=300=K");
    tarn("pack", first, "-o", archive, "--precision", "0.01nm", "--meta", "by=me").exits(0);
    try (TarnReader before = TarnReader.open(first);
        TarnReader after = TarnReader.open(archive)) {
      assertEquals(before.metadata().sources(), after.metadata().sources());
      assertEquals(2, after.metadata().losses().size());
      assertEquals(before.metadata().losses().get(0), after.metadata().losses().get(0));
      assertEquals(Map.of("T", "300=K", "by", "me"), after.metadata().user());
      assertEquals(before.topology().orElseThrow(), after.topology().orElseThrow());
    }
    assertArrayEquals(
        Files.readAllBytes(system), tarn("attachments", "extract", archive, "-o", "-").bytes());
  }

  @Test
  void keepsOnlyTheNamedChannelsAndNoticesAMisspeltOne() throws IOException {
    try (TarnReader reader = TarnReader.open(pack(input, "--channels", "velocities"))) {
      assertEquals(List.of("velocities"), reader.channels().stream().map(Channel::name).toList());
    }
    tarn("pack", input, "-o", archive, "--channels", "positions,velocitis")
        .exits(2, "did you mean velocities?");
    assertFalse(Files.exists(archive));
    tarn("pack", input, "-o", archive, "--precision", "forces=1").exits(0, "no channel 'forces'");
  }

  @Test
  void refusesATopologyOfAnotherSizeWithBothNumbers() throws IOException {
    tarn("pack", Run.EXAMPLE, "-o", archive, "--topology", gro(folder.resolve("a.gro"), "N"))
        .exits(1, "7648 atoms", "a.gro has 12");
    assertFalse(Files.exists(archive));
  }

  @Test
  void storesTheBondsThatFollowTheLastModelOfAPdbFile() throws IOException {
    String model =
        """
        MODEL        1
        HETATM    1  C1  LIG A   1       0.000   0.000   0.000  1.00  0.00           C
        HETATM    2  C2  LIG A   1       1.500   0.000   0.000  1.00  0.00           C
        ENDMDL
        """;
    Path pdb =
        Files.writeString(folder.resolve("a.pdb"), model.repeat(3) + "CONECT    1    2\nEND\n");
    try (TarnReader reader = TarnReader.open(pack(pdb))) {
      assertEquals(1, reader.topology().orElseThrow().groups().get(0).molecule().bonds().size());
    }
    Run.withInput(Files.readAllBytes(pdb), "pack", "-", "-o", archive)
        .exits(0, "bonds are not stored");
  }

  @Test
  void unitsAndTheCellOfADcdCanBeNamed() throws IOException {
    tarn("info", pack(xyz(folder.resolve("a.xyz"), 2), "--units", "lj")).prints("reduced");
    tarn("info", pack(write(folder.resolve("a.dcd"), 1, 0, 1), "--dcd-cell", "matrix"))
        .prints("cell: matrix");
  }

  @Test
  void aCutInputKeepsItsWholeFramesAndExitsWith3() throws IOException {
    cut(input, Files.size(input) - 7);
    tarn("pack", input, "-o", archive).exits(3, "in.trr: frame 4 is cut off");
    assertEquals("0:1 1:1 2:1 3:1", contents(archive));
  }

  @Test
  void aDamagedInputLeavesNoArchiveUnlessItCameThroughAPipe() throws IOException {
    flip(input, Files.size(input) / 5 * 3);
    tarn("pack", input, "-o", archive).exits(1, "in.trr", "frame 3");
    assertFalse(Files.exists(archive));
    Run.withInput(Files.readAllBytes(input), "pack", "-", "-o", archive).exits(1, "is incomplete");
    assertEquals("0:1 1:1 2:1", contents(archive));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--codec zsdt | did you mean zstd?",
        "--codec zstd:levle=3 | levle",
        "--codec grid-pack | grid-pack",
        "--precision 0,001nm | --precision",
        "--precision 1ps | does not convert",
        "--precision 0.1 --max-error 0.1 | not two",
        "--threads 0 | --threads",
        "--frames-per-set 0 | --frames-per-set",
        "--units metall | metal",
        "--meta key | KEY=VALUE",
        "--append --force | give one",
        "--precison 1 | did you mean --precision?"
      })
  void wrongUsageIsOneLineAndLeavesNothing(String options, String phrase) throws IOException {
    Object[] arguments =
        Stream.concat(Stream.of("pack", input, "-o", archive), Stream.of(options.split(" ")))
            .toArray();
    assertEquals(1, tarn(arguments).exits(2, phrase).err().lines().count());
    assertEquals(List.of("in.trr"), filesIn(folder));
  }
}

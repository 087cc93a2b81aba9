package org.tarn.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.data.Frame;
import org.tarn.data.Topology;

/** Small files that ask for far more time or memory than their size suggests. */
class HostileFilesTest {
  private static final String ATOM =
      "ATOM  %5s  OW  SOL A   1       1.000   2.000   3.000  1.00  0.00\n";
  private static final String TOO_LARGE = "does not fit the Java heap";

  @TempDir Path folder;
  private final Map<String, String> expected = new TreeMap<>();

  /** Writes a head and then a body many times, as zstd frames, so that the file stays small. */
  private void expect(String error, String name, byte[] head, byte[] body, int times)
      throws IOException {
    byte[] packedBody = pack(Compression.ZSTD, body);
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      out.write(pack(Compression.ZSTD, head));
      for (int i = 0; i < times; i++) {
        out.write(packedBody);
      }
    }
    expected.put(name, error);
  }

  private void expect(String error, String name, String head, String line, int megabytes)
      throws IOException {
    expect(
        error,
        name,
        head.getBytes(UTF_8),
        line.repeat((1 << 20) / line.length()).getBytes(UTF_8),
        megabytes);
  }

  private static byte[] pack(Compression compression, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = compression.wrap(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  @Test
  void hugeCountsAndBombsAreRefusedInASmallHeap() throws Exception {
    String lammps = "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n600000000\nITEM: ATOMS x y z\n";
    String psf = "PSF\n\n 2000000000 !NATOM\n";
    expect("cut off", "count.xyz", "600000000\n\n", "H 0 0 0\n", 1);
    expect("cut off", "count.lammpstrj", lammps, "0 0 0\n", 1);
    expect("cut off", "count.psf", psf, "       1 W 1 SOL OW OT 0 16\n", 1);
    expect("longer than the limit", "line.xyz", "1\n\nH 0 0 0\n1\n", "x", 1000);
    expect("records beside atoms", "remarks.pdb", "", "REMARK " + "x".repeat(70) + "\n", 1000);
    expect("the frame " + TOO_LARGE, "atoms.lammpstrj", lammps, "0 0 0\n", 1000);
    expect(
        "the topology " + TOO_LARGE,
        "bonds.psf",
        "PSF\n\n 2 !NATOM\n" + "       1 W 1 SOL OW OT 0 16\n".repeat(2) + "\n 2000000000 !NBOND\n",
        "1 2 1 2\n",
        1000);
    DcdFile dcd = new DcdFile();
    dcd.atoms = 500_000_001;
    dcd.control[8] = 1;
    dcd.frames = 0;
    dcd.free = new long[0];
    byte[] header = dcd.toArray();
    ByteBuffer.wrap(header).order(dcd.order).putInt(header.length - 8, 2_000_000_000);
    expect("the header " + TOO_LARGE, "free.dcd", header, new byte[1 << 20], 2000);

    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process reader =
        new ProcessBuilder(
                java,
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName(),
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> errors =
        new String(reader.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertEquals(expected.size(), errors.size(), errors.toString());
    int index = 0;
    for (Map.Entry<String, String> file : expected.entrySet()) {
      Imported.assertMentions(errors.get(index), file.getKey());
      Imported.assertMentions(errors.get(index++), file.getValue());
    }
  }

  @Test
  void xzStreamsShareOneDictionary() throws IOException {
    byte[] frame = pack(Compression.XZ, "1\n\nH 0 0 0\n".getBytes(UTF_8));
    Bytes file = Bytes.bigEndian();
    IntStream.range(0, 200).forEach(i -> file.raw(frame));
    long before = allocated();
    assertEquals(200, Imported.of(file.toArray()).frames().size());
    assertTrue(allocated() - before < 100 << 20);
  }

  @Test
  void columnsOfOneNameAreNumberedInLinearTime() throws IOException {
    String file =
        "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n1\nITEM: ATOMS x y z"
            + " c".repeat(3000)
            + "\n0 0 0"
            + " 1".repeat(3000)
            + "\n";
    long before = allocated();
    assertEquals(1, Imported.of(file.getBytes(UTF_8)).values(0, "c.3000").length());
    assertTrue(allocated() - before < 200 << 20);
  }

  @Test
  void bondsBetweenAtomRecordsAreResolvedInLinearTime() throws IOException {
    StringBuilder file = new StringBuilder(ATOM.formatted("1"));
    for (int serial = 2; serial <= 5000; serial++) {
      file.append(ATOM.formatted(serial)).append("CONECT%5s    1\n".formatted(serial));
    }
    long before = allocated();
    Topology topology =
        Topologies.read(new ByteArrayInputStream((file + "END\n").getBytes(UTF_8)), "in.pdb");
    assertEquals(4999, topology.groups().get(0).molecule().bonds().size());
    assertTrue(allocated() - before < 200 << 20);
  }

  /** Unlike time, allocation shows wasted work the same way on every machine. */
  private static long allocated() {
    return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
        .getCurrentThreadAllocatedBytes();
  }

  /** Prints the error of each file in a folder. */
  static final class Reader {
    private Reader() {}

    public static void main(String[] arguments) throws IOException {
      try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
        for (Path file : files.sorted().toList()) {
          try {
            System.out.println(read(file));
          } catch (FormatException e) {
            System.out.println(e.getMessage());
          }
        }
      }
    }

    private static long read(Path file) throws IOException {
      if (file.toString().endsWith(".psf")) {
        return Topologies.read(file).atomCount();
      }
      long frames = 0;
      try (TrajectoryReader reader = Input.open(file).read(ImportOptions.DEFAULT)) {
        while (reader.next(new Frame())) {
          frames++;
        }
      }
      return frames;
    }
  }
}

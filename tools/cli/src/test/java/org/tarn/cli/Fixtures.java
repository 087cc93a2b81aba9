package org.tarn.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.tarn.TarnReader;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.OutputFormat;
import org.tarn.formats.TrajectoryWriter;

/** Small trajectories whose every value is known. */
final class Fixtures {
  static final int ATOMS = 12;

  private Fixtures() {}

  /** Returns a frame at time step / 10, whose first coordinate is the mark. */
  static Frame frame(int atoms, long step, float mark) {
    float[] positions = new float[3 * atoms];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = mark + i * (0.1f + step / 7919f);
    }
    return new Frame(atoms)
        .setStep(step)
        .setTime((float) (step / 10.0), "ps")
        .setCell(UnitCell.orthorhombic(9, 9, 9, "nm"))
        .put(Channel.positions("nm"), positions)
        .put(Channel.perAtom(Channel.VELOCITIES, ElementType.F32, 3, "nm/ps"), positions);
  }

  /** Writes frames with these steps, in the format of the file's extension. */
  static Path writeAtoms(Path file, int atoms, float mark, long... steps) throws IOException {
    String name = file.toString();
    try (TrajectoryWriter writer = OutputFormat.of(name).open(file, name, ExportOptions.DEFAULT)) {
      for (long step : steps) {
        writer.write(frame(atoms, step, mark));
      }
    }
    return file;
  }

  static Path write(Path file, float mark, long... steps) throws IOException {
    return writeAtoms(file, ATOMS, mark, steps);
  }

  static long[] steps(int count) {
    return LongStream.range(0, count).toArray();
  }

  /** Writes plain XYZ frames, which have no step or time. Frame n is marked with n. */
  static Path xyz(Path file, int frames) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int n = 0; n < frames; n++) {
      text.append("2\nargon\nAr ").append(n).append(".000 0.500 0.250\nAr 1.000 2.000 3.000\n");
    }
    return Files.writeString(file, text);
  }

  /** Writes {@link #ATOMS} atoms: an alanine of three, then three waters. */
  static Path gro(Path file, String firstAtom) throws IOException {
    StringBuilder text = new StringBuilder("system\n" + ATOMS + "\n");
    for (int i = 0; i < ATOMS; i++) {
      String name =
          (i < 3 ? List.of(firstAtom, "CA", "C") : List.of("OW", "HW1", "HW2")).get(i % 3);
      text.append(
          String.format(
              Locale.ROOT,
              "%5d%-5s%5s%5d%8.3f%8.3f%8.3f\n",
              i / 3 + 1,
              i < 3 ? "ALA" : "SOL",
              name,
              i + 1,
              i * 0.1,
              0.2,
              0.3));
    }
    return Files.writeString(file, text + "   9.00000   9.00000   9.00000\n");
  }

  /** Packs a file beside itself. */
  static Path pack(Path input, Object... options) {
    Path archive = Path.of(input + ".tarn");
    Run.tarn(Stream.concat(Stream.of("pack", input, "-o", archive), Stream.of(options)).toArray())
        .exits(0);
    return archive;
  }

  /** Returns each frame of an archive as step:mark, or as its mark alone. */
  static String contents(Path archive) throws IOException {
    List<String> frames = new ArrayList<>();
    try (TarnReader reader = TarnReader.open(archive)) {
      for (long n = 0; n < reader.frameCount(); n++) {
        Frame frame = reader.read(n);
        String step = frame.step().isPresent() ? frame.step().getAsLong() + ":" : "";
        frames.add(step + Math.round(frame.positions()[0]));
      }
    }
    return String.join(" ", frames);
  }

  static List<String> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  static void cut(Path file, long length) throws IOException {
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) length));
  }

  static void flip(Path file, long position) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[(int) position] ^= 0x40;
    Files.write(file, bytes);
  }
}

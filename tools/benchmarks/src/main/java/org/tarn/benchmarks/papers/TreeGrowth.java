package org.tarn.benchmarks.papers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.tarn.WriterOptions;
import org.tarn.data.Channel;

/** Prints how the time of the codecs that reorder atoms grows from 10,000 to 100,000 atoms. */
public final class TreeGrowth {
  private static final List<String> CODECS =
      List.of("water-dimer", "omeltchenko", "devillers-gandoin", "gumhold", "merry");
  private static final int FEW = 10_000;
  private static final int MANY = 100_000;
  private static final int FRAMES = 8;
  private static final int ROUNDS = 3;

  private TreeGrowth() {}

  /** Takes a trajectory, copies of which make up both systems, and perhaps codecs to try. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length < 1) {
      System.err.println("usage: TreeGrowth TRAJECTORY [CODEC...]");
      System.exit(2);
    }
    Positions positions = Positions.read(Path.of(arguments[0]));
    double expected = MANY * Math.log(MANY) / (FEW * Math.log(FEW));
    System.out.printf(Locale.ROOT, "n log n grows %.1f times%n", expected);
    System.out.printf("%-40s %6s %6s%n", "codec", "pack", "decode");
    List<String> given = List.of(arguments).subList(1, arguments.length);
    for (String codec : given.isEmpty() ? CODECS : given) {
      WriterOptions options =
          WriterOptions.DEFAULT.withCodec(codec).withMaxError(Channel.POSITIONS, "0.005A");
      // The large system goes first, so that the small one does not pay for the warm-up.
      RoundTrip many = RoundTrip.best(positions.stacked(MANY, FRAMES), options, ROUNDS);
      RoundTrip few = RoundTrip.best(positions.stacked(FEW, FRAMES), options, ROUNDS);
      System.out.printf(
          Locale.ROOT,
          "%-40s %6.1f %6.1f%n",
          codec,
          many.packSeconds() / few.packSeconds(),
          many.decodeSeconds() / few.decodeSeconds());
    }
  }
}

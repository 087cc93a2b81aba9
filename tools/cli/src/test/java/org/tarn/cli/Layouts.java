package org.tarn.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Regular text trajectories, as many programs lay them out. */
final class Layouts {
  static final int ATOMS = 600;
  private static final int FRAMES = 12;

  private Layouts() {}

  /** Formats the exact value of a double, as C does; Java would fill up with zeros. */
  private static String format(String format, Object... values) {
    return String.format(
        Locale.ROOT,
        format,
        Stream.of(values)
            .map(value -> value instanceof Double number ? new BigDecimal(number) : value)
            .toArray());
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining());
  }

  /** Returns coordinates that reach past zero, where "-0.000" comes about. */
  private static double any(Random random) {
    return random.nextInt(200) == 0 ? -1e-9 * random.nextDouble() : 60 * random.nextDouble() - 12;
  }

  /** Returns XYZ frames whose atoms' lines have a format. */
  static String xyz(String row) {
    Random random = new Random(1);
    return lines(
        FRAMES,
        frame ->
            format(
                    "%8d\n i = %8d, time = %12.3f, E = %20.10f\n",
                    ATOMS, frame, frame / 2.0, any(random))
                + lines(
                    ATOMS,
                    atom ->
                        format(
                            row + "\n",
                            atom % 7 == 0 ? "Cl" : "O",
                            any(random),
                            any(random),
                            any(random))));
  }

  static String gro() {
    Random random = new Random(2);
    return lines(
        FRAMES,
        frame ->
            format("Water t= %9.5f step= %d\n%5d\n", frame * 0.2, frame * 100, ATOMS)
                + lines(
                    ATOMS,
                    atom ->
                        format(
                            "%5d%-5s%5s%5d%8.3f%8.3f%8.3f%8.4f%8.4f%8.4f\n",
                            (99_900 + atom / 3) % 100_000,
                            "SOL",
                            List.of("OW", "HW1", "HW2").get(atom % 3),
                            atom + 1,
                            any(random),
                            any(random) * 50,
                            any(random) * 50,
                            any(random),
                            any(random),
                            any(random)))
                + format(
                    "%10.5f%10.5f%10.5f\n", 50 + any(random), 50 + any(random), 50 + any(random)));
  }

  static String pdb() {
    Random random = new Random(3);
    return lines(
        FRAMES,
        frame ->
            format(
                    "CRYST1%9.3f%9.3f%9.3f  90.00  90.00  90.00 P 1           1\n",
                    50 + any(random), 60.0, 70.0)
                + format("MODEL     %4d\n", frame + 1)
                + lines(
                    ATOMS,
                    atom ->
                        format(
                                "ATOM  %5d  CA  ALA A%4d    %8.3f%8.3f%8.3f  1.00%6.2f           C  \n",
                                atom + 1,
                                atom + 1,
                                any(random),
                                any(random) * 9,
                                any(random),
                                100 * random.nextDouble())
                            + (atom % 5 > 0
                                ? ""
                                : format("ANISOU%5d  CA  ALA A%4d  ", atom + 1, atom + 1)
                                    + lines(6, i -> format("%7d", random.nextInt(9000) - 500))
                                    + "       C  \n"))
                + "TER\nENDMDL\n");
  }

  /** Returns a dump whose rows are in another order in each frame. Longer ones start alike. */
  static String shuffledDump(int atoms, int frames) {
    Random random = new Random(4);
    return lines(
        frames,
        frame -> {
          List<Integer> ids = new ArrayList<>(IntStream.rangeClosed(1, atoms).boxed().toList());
          Collections.shuffle(ids, random);
          return dumpHeader(frame, atoms, "type id x y z", random)
              + lines(
                  atoms, row -> "1 " + 3 * ids.get(row) + " " + row % 50 + " 2.5 " + frame + "\n");
        });
  }

  /** Returns a dump of scaled positions, with a format for them. */
  static String dump(String number) {
    Random random = new Random(5);
    return lines(
        FRAMES,
        frame ->
            dumpHeader(frame, ATOMS, "id type element xs ys zs ix", random)
                + lines(
                    ATOMS,
                    atom ->
                        format("%d %d %s ", atom + 1, 1 + atom % 2, atom % 2 == 0 ? "Na" : "Cl")
                            + lines(3, axis -> format(number + " ", any(random) / 60))
                            + (random.nextInt(3) - 1)
                            + "\n"));
  }

  private static String dumpHeader(int frame, int atoms, String columns, Random random) {
    return format("ITEM: TIMESTEP\n%d\nITEM: NUMBER OF ATOMS\n%d\n", 1000 * frame, atoms)
        + "ITEM: BOX BOUNDS pp pp pp\n"
        + lines(3, axis -> format("%.16e %.16e\n", any(random) - 50, any(random) + 50))
        + "ITEM: ATOMS "
        + columns
        + "\n";
  }

  /** Returns an Amber restart with velocities, whose values run on and touch. */
  static String restart() {
    Random random = new Random(6);
    String values =
        lines(6 * ATOMS, i -> format("%12.7f", any(random) * 50) + (i % 6 == 5 ? "\n" : ""));
    return format("water\n%5d  0.1000000E+02\n", ATOMS)
        + values
        + "  30.0000000  30.0000000  30.0000000  90.0000000  90.0000000  90.0000000\n";
  }
}

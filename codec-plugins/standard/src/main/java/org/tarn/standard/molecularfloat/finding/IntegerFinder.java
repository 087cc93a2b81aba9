package org.tarn.standard.molecularfloat.finding;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.standard.molecularfloat.map.Step;
import org.tarn.standard.molecularfloat.map.Tens;

/** Finds the steps by which programs may have made some numbers out of integers. */
final class IntegerFinder {
  /** Between nm, angstrom and pm. */
  private static final double[] UNIT_CHANGES = {10, 0.1, 1000, 100, 0.01, 0.001};

  private static final int PROBES = 96;
  private static final Tile NO_CELLS = Tile.allocate(TileType.F64, 1, 1, 1);

  private final Digits digits;
  private final double[] sizes;

  IntegerFinder(Digits digits) {
    this.digits = digits;
    sizes = digits.sizes;
  }

  /** Returns lists of steps that are worth trying. */
  List<List<Step>> find() {
    List<List<Step>> found = new ArrayList<>();
    for (int places : digits.decimalPlaces()) {
      addBest(Tens.of(places), found);
    }
    for (int places : digits.binaryPlaces()) {
      found.add(List.of(Step.times(Math.scalb(1.0, -places), false)));
    }
    OptionalDouble spacing = spacing();
    if (spacing.isPresent()) {
      double resolution = 1 / spacing.getAsDouble();
      double round = Math.rint(resolution);
      if (Math.abs(resolution - round) < 1e-5 * round) {
        addBest(round, found);
      }
      // Whatever the steps were, this is within a rounding or two, which exceptions mend.
      found.add(List.of(Step.times(spacing.getAsDouble(), digits.single)));
    }
    return found;
  }

  /** Adds the way to a grid of so many points per unit that misses the fewest numbers. */
  private void addBest(double resolution, List<List<Step>> found) {
    if (resolution * Samples.quantile(sizes, 0.5) > (digits.single ? 0x1p23 : 0x1p50)) {
      return;
    }
    double[] wanted = new double[Math.min(PROBES, sizes.length)];
    for (int i = 0; i < wanted.length; i++) {
      wanted[i] = sizes[(int) ((long) i * sizes.length / wanted.length)];
    }
    List<Step> best = List.of();
    int fewest = Integer.MAX_VALUE;
    for (List<Step> steps : ways(resolution)) {
      int misses = fewest == 0 ? 0 : misses(steps, resolution, wanted);
      if (misses < fewest) {
        fewest = misses;
        best = steps;
      }
    }
    found.add(best);
  }

  private int misses(List<Step> steps, double resolution, double[] wanted) {
    double[] numbers = new double[wanted.length];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Math.rint(wanted[i] * resolution);
    }
    for (Step step : steps) {
      step.apply(numbers, numbers.length, NO_CELLS, 0);
    }
    int misses = 0;
    for (int i = 0; i < numbers.length; i++) {
      misses += numbers[i] == (digits.single ? (float) wanted[i] : wanted[i]) ? 0 : 1;
    }
    return misses;
  }

  /** Integers are parsed from text, or scaled as XTC readers do. Then the unit may change. */
  private List<List<Step>> ways(double resolution) {
    List<List<Step>> ways = new ArrayList<>();
    for (Step only : divisions(resolution, digits.single)) {
      ways.add(List.of(only));
    }
    for (double factor : UNIT_CHANGES) {
      List<Step> firsts = new ArrayList<>(divisions(Math.rint(resolution * factor), true));
      firsts.addAll(divisions(Math.rint(resolution * factor), false));
      for (Step first : firsts) {
        for (Step second : multiplications(factor)) {
          ways.add(List.of(first, second));
        }
      }
    }
    return ways;
  }

  private static List<Step> divisions(double divisor, boolean single) {
    if (divisor < 1) {
      return List.of();
    }
    return List.of(
        Step.over(divisor, single), Step.times(single ? 1 / (float) divisor : 1 / divisor, single));
  }

  private List<Step> multiplications(double factor) {
    return List.of(
        Step.times(factor, digits.single),
        Step.times((float) factor, digits.single),
        Step.over(1 / factor, digits.single),
        Step.over((float) (1 / factor), digits.single));
  }

  /** Returns the spacing of any even grid through zero: the least gap, refined gap by gap. */
  private OptionalDouble spacing() {
    int count = (int) (0.9 * sizes.length);
    double error = digits.noise * sizes[count];
    double spacing = Double.POSITIVE_INFINITY;
    for (int i = 1; i < count; i++) {
      double gap = sizes[i] - sizes[i - 1];
      spacing = gap > 2 * error ? Math.min(spacing, gap) : spacing;
    }
    if (spacing < 8 * error || Double.isInfinite(spacing)) {
      return OptionalDouble.empty();
    }
    int middle = count / 2;
    for (int i = middle + 1; i < count; i++) {
      double steps = Math.rint((sizes[i] - sizes[middle]) / spacing);
      spacing = steps > 0 ? (sizes[i] - sizes[middle]) / steps : spacing;
    }
    double squares = 0;
    double products = 0;
    for (int i = 0; i < count; i++) {
      double steps = Math.rint(sizes[i] / spacing);
      squares += steps * steps;
      products += steps * (sizes[i] - steps * spacing);
    }
    double fitted = spacing + products / squares;
    double stray = Math.IEEEremainder(sizes[middle], fitted);
    return Math.abs(stray) <= error ? OptionalDouble.of(fitted) : OptionalDouble.empty();
  }
}

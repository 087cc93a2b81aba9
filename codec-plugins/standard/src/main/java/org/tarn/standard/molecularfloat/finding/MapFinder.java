package org.tarn.standard.molecularfloat.finding;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.BitWriter;
import org.tarn.standard.molecularfloat.map.BinaryScale;
import org.tarn.standard.molecularfloat.map.DecimalScale;
import org.tarn.standard.molecularfloat.map.ExceptionWriter;
import org.tarn.standard.molecularfloat.map.Scale;
import org.tarn.standard.molecularfloat.map.Splitter;
import org.tarn.standard.molecularfloat.map.Step;
import org.tarn.standard.molecularfloat.map.ValueMap;
import org.tarn.standard.molecularfloat.map.WholeScale;

/**
 * Finds the map for a run. It guesses at how the values came about, and prices each guess on a
 * sample: tails, exceptions, and a bit a value for each halving of the grid.
 */
public final class MapFinder {
  /** Bits per value that a map must save over the one in use, or over a simpler one. */
  private static final double MARGIN = 0.2;

  /** The relative error of a double after a few roundings, and after undoing a cell. */
  private static final double NOISE = 0x1p-51;

  private static final double CELL_NOISE = 0x1p-44;

  /** With fewer bits than this, the rest are unlikely to be zero by chance. */
  private static final int FULL_FLOAT = 21;

  private final Tile run;
  private final Tile sample;
  private final double[] sizes;
  private final double bond;
  private @Nullable ValueMap best;
  private double fewestBits = Double.POSITIVE_INFINITY;

  /** The part of {@link #fewestBits} that is exceptions. */
  private double exceptionBits;

  private MapFinder(Tile run) {
    this.run = run;
    sample = Samples.of(run);
    sizes = Samples.sizes(sample, List.of());
    bond = Samples.usualBond(run);
  }

  /** Returns the best map, which is the one in use unless that has become worse than another. */
  public static ValueMap find(Tile run, @Nullable ValueMap inUse) {
    MapFinder finder = new MapFinder(run);
    ValueMap usable = inUse != null && inUse.fits(run) ? inUse : null;
    if (finder.sizes.length > 0) {
      finder.search(usable);
    }
    if (finder.best != null) {
      return finder.best;
    }
    return usable != null ? usable : finder.mapOf(new WholeScale(0), List.of());
  }

  /** Returns whether a map misses next to nothing of a run, and its grid will still do. Quick. */
  public static boolean stillServes(ValueMap map, Tile run) {
    if (!map.fits(run)) {
      return false;
    }
    MapFinder finder = new MapFinder(run);
    finder.offer(map.scale(), map.steps(), true);
    return map.equals(finder.best) && finder.exceptionBits < MARGIN;
  }

  private void search(@Nullable ValueMap inUse) {
    if (inUse != null) {
      offer(inUse.scale(), inUse.steps(), true);
    }
    if (run.type() == TileType.GRID) {
      offer(new WholeScale(0), List.of(), false);
      return;
    }
    Digits digits = new Digits(sizes, NOISE);
    offerAll(digits, List.of());
    if (!digits.single) {
      FactorFinder.find(sizes).ifPresent(factor -> offerBefore(Step.times(factor, false), NOISE));
    }
    if (!digits.single && ValueMap.hasCellsAndVectors(run)) {
      offerBefore(Step.CELL, CELL_NOISE);
    }
  }

  private void offerBefore(Step last, double noise) {
    double[] numbers = Samples.sizes(sample, List.of(last));
    if (numbers.length > 0) {
      offerAll(new Digits(numbers, noise), List.of(last));
    }
  }

  /** Offers each scale for some numbers, from which the last steps lead to the values. */
  private void offerAll(Digits digits, List<Step> last) {
    for (int bits : digits.binary()) {
      offer(new BinaryScale(digits.single && bits >= FULL_FLOAT ? 24 : bits, 0), last, false);
    }
    for (List<Step> first : new IntegerFinder(digits).find()) {
      offer(new WholeScale(0), joined(first, last), false);
    }
    boolean narrows = digits.single && run.type() == TileType.F64;
    for (int count : digits.decimal()) {
      List<Step> first = narrows ? List.of(Step.times(1, true)) : List.of();
      offer(new DecimalScale(Math.max(1, count), 0), joined(first, last), false);
    }
  }

  private static List<Step> joined(List<Step> first, List<Step> last) {
    List<Step> steps = new ArrayList<>(first);
    steps.addAll(last);
    return List.copyOf(steps);
  }

  private void offer(Scale like, List<Step> steps, boolean isInUse) {
    double[] numbers = steps.isEmpty() ? sizes : Samples.sizes(sample, steps);
    if (numbers.length == 0) {
      return;
    }
    double unit = unitOf(steps);
    GridChooser grids = new GridChooser(numbers, bond / unit, run.atoms());
    ValueMap map = mapOf(isInUse ? grids.keep(like) : grids.best(like), steps);
    if (!map.isValid()) {
      return;
    }
    BitWriter tails = new BitWriter();
    ExceptionWriter exceptions = new ExceptionWriter(sample.type());
    new Splitter(sample, map, new int[sample.length()]).write(false, tails, exceptions);
    double missed = 8.0 * exceptions.toByteArray().length / sizes.length;
    double bits =
        missed
            + (double) tails.bitCount() / sizes.length
            + StrictMath.log(map.scale().resolution() / unit) / StrictMath.log(2);
    if (bits + MARGIN < fewestBits && Double.isFinite(bits)) {
      fewestBits = bits;
      exceptionBits = missed;
      best = map;
    }
  }

  private ValueMap mapOf(Scale scale, List<Step> steps) {
    double resolution = scale.resolution();
    if (run.type() == TileType.GRID) {
      resolution = Math.max(0x1p-100, resolution * run.grid().resolution());
    } else if (!steps.contains(Step.CELL)) {
      resolution /= unitOf(steps);
    }
    return new ValueMap(scale, resolution, steps);
  }

  /** Returns by how much a value changes when its number changes by 1. */
  private double unitOf(List<Step> steps) {
    double unit = 1;
    for (Step step : steps) {
      unit *=
          step.equals(Step.CELL) ? meanEdge(sample.cell(0).orElseThrow().vectors()) : step.factor();
    }
    return Math.abs(unit);
  }

  private static double meanEdge(double[] vectors) {
    double product = 1;
    for (int edge = 0; edge < 9; edge += 3) {
      product *=
          StrictMath.hypot(vectors[edge], StrictMath.hypot(vectors[edge + 1], vectors[edge + 2]));
    }
    return StrictMath.cbrt(product);
  }
}

package org.tarn.standard.molecular.fitting;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tarn.standard.molecular.encoding.BondEncoder;
import org.tarn.standard.molecular.encoding.Misfits;
import org.tarn.standard.molecular.encoding.PointEncoder;
import org.tarn.standard.molecular.encoding.Prices;
import org.tarn.standard.molecular.kernels.Batch;
import org.tarn.standard.molecular.kernels.Folding;
import org.tarn.standard.molecular.kernels.Geometry;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.kernels.Vectors;
import org.tarn.standard.molecular.kernels.Window;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.CircleRule;
import org.tarn.standard.molecular.model.Distributions;
import org.tarn.standard.molecular.model.Rule;
import org.tarn.standard.molecular.model.Schedule;
import org.tarn.standard.molecular.model.SumRule;
import org.tarn.standard.molecular.model.Tables;

/**
 * Tries each kind of bonded rule on an atom by really encoding a sample, and keeps the cheapest.
 */
final class RuleFitter {
  /** A rule, and the bits that it takes for one atom in one frame. */
  record Fit(BondRule rule, double bits) {}

  /** With this many samples, the shapes of distributions can be told apart. */
  private static final int MANY = 128;

  /** A torsion that deviates by less than this many radians is taken never to change its sector. */
  private static final double STIFF = 0.05;

  /** The same where all three bonds meet at the parent, so that angles hold the torsion. */
  private static final double STIFF_IMPROPER = 0.16;

  /** Simpler kinds decode faster, so each next kind must save this many bits. */
  private static final double HANDICAP = 0.05;

  /** Sums whose estimate is this many bits above the best rule so far are not tried. */
  private static final double HOPELESS = 1;

  private static final double NORMAL_SPREAD = 2 * Math.PI * Math.E;
  private static final double STEADY_LENGTH = 16;

  private static final float[] FACE_PATIENCE = {0.3f, 0, 0.48f};
  private static final float[] SECTOR_PATIENCE = {0.3f, 0.5f};

  final Window window;

  private final int precision;
  private final boolean key;
  private final double pastPrice;
  private final int count;
  private final PointEncoder points;
  private final BondEncoder encoder;
  private final int[] values;

  /** The values of the lanes, without the gaps of copies that are not in the window. */
  private int[] packed;

  /** Those of the best rule so far. */
  private int[] bestPacked;

  private final Vectors past;
  private final int[] parents;
  private @Nullable Fit best;

  /** Of the bond that was measured last. */
  private double lengthVariance;

  /** Prepares to fit rules for the first frame of a tile, or for the others. */
  RuleFitter(Sample sample, int precision, Effort effort, boolean key) {
    Space space = sample.space();
    this.precision = precision;
    this.key = key;
    // In a lone molecule, a rule that uses the past decodes slowly, one frame at a time, and the
    // key frame needs a rule of its own.
    pastPrice = sample.allCopies() == 1 ? 0.3 + 40.0 / space.frames : 0;
    int first = key ? 0 : 1;
    int wanted = Math.max(key ? 1 : 64, effort.samples() / sample.copies());
    int frames = Math.min(space.frames - first, wanted);
    int copies = Math.min(sample.copies(), Math.max(1, effort.samples() / frames));
    count = copies * frames;
    window = new Window(space, sample.period(), frames, copies, key, 1).keepIn(Vectors::new);
    window.show(first, frames, 0, 0, 4 * window.allCopies);
    Misfits ignored = new Misfits();
    points = new PointEncoder(space, new Folding(space, 0, new int[3]), ignored);
    encoder = new BondEncoder(space, precision, count, ignored);
    values = new int[4 * window.allCopies * frames];
    packed = new int[4 * count];
    bestPacked = new int[4 * count];
    past = new Vectors(count);
    parents = new int[sample.period()];
  }

  /** Puts an atom's bonds in the window, and returns the start of a rule: parent and radius. */
  BondRule measure(int atom, int parent) {
    BondRule rule = new SumRule(Rule.Kind.SPHERE, atom, parent);
    parents[atom] = parent;
    points.measureBonded(rule, window);
    window.startPast(rule);
    Vectors v = window.bonds;
    double sum = 0;
    double squares = 0;
    for (int i = window.start(atom); i < window.start(atom) + count; i++) {
      float square = v.x[i] * v.x[i] + v.y[i] * v.y[i] + v.z[i] * v.z[i];
      sum += Math.sqrt(square);
      squares += square;
    }
    lengthVariance = Math.max(0, squares - sum * sum / count) / count;
    rule.radius = (int) Math.max(1, Math.min(1 << 30, Math.rint(sum / count * (1 << precision))));
    return rule;
  }

  /** Fits a measured atom, given the bonds that it may name. */
  Fit fit(BondRule frame) {
    best = null;
    boolean framed = frame.third != Rule.NONE;
    boolean stiff = false;
    if (framed) {
      stiff = tryCircles(frame, frame.third);
      trySums(frame, 3, false);
    }
    if (!stiff || count >= MANY) {
      if (frame.second != Rule.NONE) {
        tryCircles(frame, Rule.NONE);
        trySums(frame, framed ? 3 : 1, !key);
      }
      trySums(frame, 0, !key);
    }
    BondRule rule = Objects.requireNonNull(best).rule;
    swapPacked();
    double bits = price(rule, true);
    if (rule.selectorTable == 0 && isStiff(rule)) {
      rule.selectorTable = Rule.NONE;
    }
    return new Fit(rule, bits);
  }

  /** Returns whether a rule that needed no selector so far is unlikely ever to need one. */
  private boolean isStiff(BondRule rule) {
    double deviation = Distributions.width(rule.firstTable % Tables.SCALES);
    boolean improper =
        rule.third == rule.parent
            || (rule.third != Rule.NONE && parents[rule.third] == rule.parent);
    if (rule instanceof CircleRule circle
        && deviation
            > (improper ? STIFF_IMPROPER : STIFF) * encoder.geometry.lengths.ringRadius(circle)) {
      return false;
    }
    for (int lane = 0; lane < count; lane++) {
      if (packed[lane] != 0) {
        return false;
      }
    }
    return true;
  }

  private void load(BondRule rule) {
    Batch batch = new Batch(new Schedule(rule), window);
    batch.next();
    encoder.load(batch, window);
  }

  private int weight(double value) {
    return (int) Math.rint(value * (1 << (precision + BondRule.WEIGHT_BITS)));
  }

  /** Tries sums of 0, 1 or 3 vectors of the frame, and maybe the bond of the frame before. */
  private void trySums(BondRule frame, int terms, boolean withPast) {
    SumRule sum = new SumRule(Rule.Kind.OFFSET, frame);
    sum.second = terms > 0 ? frame.second : Rule.NONE;
    sum.third = terms > 1 ? frame.third : Rule.NONE;
    int features = terms + (withPast ? 1 : 0);
    LeastSquares regression = regress(sum, terms, withPast);
    double missed = regression.variance(features);
    // Two normal coordinates that share this variance take so many bits, and the third about one.
    if (best != null
        && count < MANY
        && Prices.log2(missed / 2 * NORMAL_SPREAD) + 1 > best.bits + HOPELESS) {
      return;
    }
    double[] weights = regression.weights(features);
    if (terms > 1) {
      weights[2] *= encoder.geometry.lengths.radius(sum);
    }
    sum.secondWeight = terms > 0 ? weight(weights[0]) : 0;
    sum.thirdWeight = terms > 1 ? weight(weights[1]) : 0;
    sum.normalWeight = terms > 1 ? weight(weights[2]) : 0;
    sum.pastWeight = withPast ? weight(weights[terms]) : 0;
    // Where the length varies far less than the sum misses by, a sphere is sure to be smaller.
    if (missed < STEADY_LENGTH * (lengthVariance + 1)) {
      consider(sum);
    }
    for (float patience : FACE_PATIENCE) {
      BondRule rule = sum.asSphere();
      rule.patience = patience;
      consider(rule);
      if (patience > 0 && rule.selectorTable == 0) {
        break;
      }
    }
  }

  private LeastSquares regress(BondRule rule, int terms, boolean withPast) {
    load(rule);
    Geometry geometry = encoder.geometry;
    geometry.normal.setCross(geometry.axis, geometry.spoke, count);
    window.copyPast(rule.atom, 0, count, past, 0);
    int features = terms + (withPast ? 1 : 0);
    Vectors[] columns = {geometry.axis, geometry.spoke, geometry.normal, past, past};
    columns[terms] = past;
    columns[features] = encoder.actual;
    LeastSquares sums = new LeastSquares(features);
    for (int i = 0; i <= features; i++) {
      for (int j = 0; j <= i; j++) {
        sums.set(i, j, product(columns[i], columns[j]));
      }
    }
    sums.setRows(count);
    return sums;
  }

  private double product(Vectors a, Vectors b) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += (double) a.x[i] * b.x[i] + (double) a.y[i] * b.y[i] + (double) a.z[i] * b.z[i];
    }
    return sum;
  }

  /** Tries the ways to choose sectors, and returns whether the atom keeps to one. */
  private boolean tryCircles(BondRule frame, int third) {
    CircleRule circle = new CircleRule(frame);
    circle.third = third;
    load(circle);
    double height = product(encoder.actual, encoder.geometry.axis) / count;
    int cosine = weight(height / encoder.geometry.lengths.radius(circle));
    circle.cosine = Math.max(-weight(1), Math.min(weight(1) - 1, cosine));
    circle.angle = encoder.sectors.meanAngle(count);
    for (int i = 0; third != Rule.NONE && i < SECTOR_PATIENCE.length; i++) {
      if (tryCircle(circle, !key, SECTOR_PATIENCE[i]).selectorTable == 0 && i == 0) {
        return true;
      }
    }
    tryCircle(circle, false, 0);
    if (third != Rule.NONE && !key) {
      tryCircle(circle, true, 0);
    }
    return false;
  }

  private BondRule tryCircle(CircleRule circle, boolean sticky, float patience) {
    CircleRule rule = circle.sameCircle();
    rule.sticky = sticky;
    rule.patience = patience;
    consider(rule);
    return rule;
  }

  private void consider(BondRule rule) {
    double handicap = HANDICAP * rule.kind.number() + (rule.usesPast() ? 0.02 + pastPrice : 0);
    encode(rule);
    double bits = price(rule, count >= MANY) + handicap;
    if (best == null || bits < best.bits) {
      best = new Fit(rule, bits);
      swapPacked();
    }
  }

  private void swapPacked() {
    int[] other = bestPacked;
    bestPacked = packed;
    packed = other;
  }

  private void encode(BondRule rule) {
    rule.selectorTable = rule.kind == Rule.Kind.OFFSET ? Rule.NONE : 0;
    encoder.sectors.forget(rule, window);
    encoder.encode(new Schedule(rule), window, values);
    for (int value = 0; value < 3 + rule.selectors(); value++) {
      for (int lane = 0; lane < count; lane++) {
        packed[value * count + lane] = values[value * window.allCopies + window.values[lane]];
      }
    }
  }

  /** Sets a rule's tables from the values that it gave, and returns its bits per atom. */
  private double price(BondRule rule, boolean exact) {
    if (rule.kind == Rule.Kind.OFFSET) {
      TableFitter.Fit all = table(0, 3, exact);
      rule.firstTable = all.table();
      return all.bits() / count;
    }
    boolean circle = rule.kind == Rule.Kind.CIRCLE;
    TableFitter.Fit selector = SelectorFitter.fit(rule.kind, packed, count);
    TableFitter.Fit first = table(1, circle ? 2 : 3, exact);
    TableFitter.Fit second = circle ? table(2, 3, exact) : new TableFitter.Fit(0, 0);
    TableFitter.Fit third = table(3, 4, exact);
    rule.selectorTable = selector.table();
    rule.firstTable = first.table();
    rule.secondTable = second.table();
    rule.thirdTable = third.table();
    return (selector.bits() + first.bits() + second.bits() + third.bits()) / count;
  }

  private TableFitter.Fit table(int from, int to, boolean exact) {
    return count >= MANY
        ? TableFitter.residual(packed, from * count, to * count)
        : TableFitter.coarse(packed, from * count, to * count, exact);
  }
}

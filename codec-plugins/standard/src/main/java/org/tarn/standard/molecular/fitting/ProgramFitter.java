package org.tarn.standard.molecular.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.CircleRule;
import org.tarn.standard.molecular.model.FreeRule;
import org.tarn.standard.molecular.model.Group;
import org.tarn.standard.molecular.model.ModelWriter;
import org.tarn.standard.molecular.model.MolecularModel;
import org.tarn.standard.molecular.model.Program;
import org.tarn.standard.molecular.model.Rule;

/** Gives each atom of a molecule its cheapest rule, for key frames and for the others. */
final class ProgramFitter {
  private static final int[] NO_SITES = {};

  /** About what a bonded rule adds to a model. */
  private static final double RULE_BITS = 80;

  private static final int MOST_PARTS = 8;
  private static final int SHORTEST_PART = 128;

  private final Sample sample;
  private final Effort effort;
  private final GroupFitter groups;
  private final @Nullable MotionFinder motion;
  private final int precision;
  private final int[] allAtoms;

  /** What each atom takes per frame if it is free. */
  private final double[] freeBits;

  private final double freeKeyBits;

  ProgramFitter(Sample sample, Effort effort, @Nullable MotionFinder motion) {
    this.sample = sample;
    this.effort = effort;
    this.motion = motion;
    groups = new GroupFitter(sample, effort);
    precision = sample.allCopies() == 1 ? 2 : 10;
    allAtoms = IntStream.range(0, sample.period()).toArray();
    freeKeyBits = groups.key(allAtoms, NO_SITES).bits();
    freeBits = new double[sample.period()];
    Arrays.fill(freeBits, freeKeyBits);
    if (motion != null) {
      for (int[] atoms : split(allAtoms, motion.classes(false))) {
        double bits = groups.steady(atoms, NO_SITES).bits();
        double mean = Arrays.stream(atoms).mapToDouble(a -> motion.octaves[a]).sum() / atoms.length;
        for (int atom : atoms) {
          freeBits[atom] = bits + sample.space().components * (motion.octaves[atom] - mean);
        }
      }
    }
  }

  /** Returns a model that predicts the atoms of a solid from their sites. */
  MolecularModel withSites(int[] sites, boolean byClass) {
    BondRule[] none = new BondRule[sample.period()];
    Program key = Program.of(groups.key(allAtoms, sites).group());
    Program steady =
        byClass
            ? steadyProgram(allAtoms, none, sites)
            : Program.of(groups.steady(allAtoms, sites).group());
    return ModelWriter.write(0, sites, key, steady);
  }

  /** Returns a model that places the atoms in a given order, each by its best rule. */
  MolecularModel withBonds(int[] order) {
    BondRule[] keyRules = new BondRule[order.length];
    BondRule[] steadyRules = new BondRule[order.length];
    Space space = sample.space();
    if (space.components == 3 && sample.copies() * space.frames >= 4) {
      fitRules(order, keyRules, steadyRules);
    }
    int[] chained = Arrays.stream(order).filter(atom -> keyRules[atom] == null).toArray();
    Group chain = groups.key(chained, NO_SITES).group();
    List<Rule> rules = new ArrayList<>();
    for (int atom : order) {
      rules.add(keyRules[atom] == null ? new FreeRule(atom, 0) : keyRules[atom]);
    }
    Program key =
        chained.length == order.length ? Program.of(chain) : Program.of(List.of(chain), rules);
    Program steady =
        motion == null ? Program.of(chain) : steadyProgram(order, steadyRules, NO_SITES);
    return ModelWriter.write(precision, NO_SITES, key, steady);
  }

  private void fitRules(int[] order, BondRule[] keyRules, BondRule[] steadyRules) {
    RuleFitter keyFitter = new RuleFitter(sample, precision, effort, true);
    if (motion != null) {
      fitSteadyRules(order, steadyRules);
    }
    boolean repeats = sample.allCopies() > 1;
    BondFinder bonds = new BondFinder(keyFitter.window, effort);
    ParentFinder neighbours = new ParentFinder(sample);
    for (int atom : order) {
      BondRule steady = steadyRules[atom];
      int parent = repeats ? neighbours.chooseParent(atom, widestBond(freeKeyBits)) : Rule.NONE;
      if (steady != null) {
        // Later rules may name this bond, so key frames must have it too.
        boolean turnsDiffer =
            repeats
                && steady instanceof CircleRule circle
                && circle.sticky
                && steady.selectorTable != 0;
        BondRule frame = keyFitter.measure(atom, steady.parent);
        if (steady.usesPast() || turnsDiffer) {
          frame.second = steady.second;
          frame.third = steady.third;
          keyRules[atom] = keyFitter.fit(frame).rule();
        } else {
          keyRules[atom] = steady;
        }
      } else if (parent != Rule.NONE) {
        BondRule frame = keyFitter.measure(atom, parent);
        bonds.chooseFrame(frame);
        RuleFitter.Fit fit = keyFitter.fit(frame);
        boolean pays = fit.bits() + RULE_BITS / sample.allCopies() < freeKeyBits;
        keyRules[atom] = pays ? fit.rule() : null;
      }
      if (keyRules[atom] != null) {
        bonds.accept(keyRules[atom]);
      }
    }
  }

  private void fitSteadyRules(int[] order, BondRule[] rules) {
    RuleFitter fitter = new RuleFitter(sample, precision, effort, false);
    BondFinder bonds = new BondFinder(fitter.window, effort);
    ParentFinder neighbours = new ParentFinder(sample);
    double uses = (double) sample.allCopies() * sample.space().frames * sample.expectedRuns();
    int[] parents = new int[order.length];
    Arrays.setAll(parents, i -> neighbours.chooseParent(order[i], widestBond(freeBits[order[i]])));
    boolean[] cuts = sample.allCopies() == 1 ? cuts(parents) : new boolean[order.length];
    for (int i = 0; i < order.length; i++) {
      int atom = order[i];
      int parent = parents[i];
      if (cuts[i]) {
        bonds.forgetBonds();
      }
      if (parent != Rule.NONE) {
        BondRule frame = fitter.measure(atom, parent);
        bonds.chooseFrame(frame);
        RuleFitter.Fit fit = fitter.fit(frame);
        // The first bonds of a molecule gain little themselves, but let the later ones gain.
        double price = frame.third == Rule.NONE ? 0 : RULE_BITS / uses;
        if (fit.bits() + price < freeBits[atom]) {
          rules[atom] = fit.rule();
          bonds.accept(fit.rule());
        }
      }
    }
  }

  /**
   * Returns where a long molecule is cut into parts whose rules name no bonds of earlier parts. A
   * cut costs about ten bits a frame, and lets the decoder work on the parts side by side.
   */
  private static boolean[] cuts(int[] parents) {
    int[] crossing = new int[parents.length + 1];
    for (int atom = 0; atom < parents.length; atom++) {
      if (parents[atom] != Rule.NONE) {
        crossing[parents[atom] + 1]++;
        crossing[atom + 1]--;
      }
    }
    for (int atom = 1; atom < crossing.length; atom++) {
      crossing[atom] += crossing[atom - 1];
    }
    boolean[] cuts = new boolean[parents.length];
    int parts = Math.min(MOST_PARTS, parents.length / SHORTEST_PART);
    for (int part = 1; part < parts; part++) {
      int first = part * parents.length / parts - SHORTEST_PART / 8;
      int best = first;
      for (int atom = first; atom < first + SHORTEST_PART / 4; atom++) {
        best = crossing[atom] < crossing[best] ? atom : best;
      }
      // Bonds that reach far would cost more than the cut gains.
      cuts[best] = crossing[best] <= 4;
    }
    return cuts;
  }

  /**
   * Returns how much a bond's length may deviate to be of use: half as much as a coordinate of a
   * free atom that takes these bits.
   */
  private static double widestBond(double bits) {
    return StrictMath.pow(2, bits / 3 - 3.05);
  }

  private Program steadyProgram(int[] order, BondRule[] bonded, int[] sites) {
    int[] classes = Objects.requireNonNull(motion).classes(sites.length > 0);
    int[] free = Arrays.stream(order).filter(atom -> bonded[atom] == null).toArray();
    Rule[] byAtom = Arrays.copyOf(bonded, bonded.length, Rule[].class);
    List<Group> fitted = new ArrayList<>();
    for (int[] atoms : split(free, classes)) {
      for (int atom : atoms) {
        byAtom[atom] = new FreeRule(atom, fitted.size());
      }
      fitted.add(groups.steady(atoms, sites).group());
    }
    return Program.of(fitted, Arrays.stream(order).mapToObj(atom -> byAtom[atom]).toList());
  }

  /** Returns the atoms of each class, keeping their order. */
  private static List<int[]> split(int[] atoms, int[] classes) {
    Map<Integer, IntStream.Builder> members = new TreeMap<>();
    for (int atom : atoms) {
      members.computeIfAbsent(classes[atom], unused -> IntStream.builder()).add(atom);
    }
    return members.values().stream().map(builder -> builder.build().toArray()).toList();
  }
}

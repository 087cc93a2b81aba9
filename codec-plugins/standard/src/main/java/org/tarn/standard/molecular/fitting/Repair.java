package org.tarn.standard.molecular.fitting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Segment;
import org.tarn.standard.molecular.encoding.Misfits;
import org.tarn.standard.molecular.encoding.TileEncoder;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.FreeRule;
import org.tarn.standard.molecular.model.Group;
import org.tarn.standard.molecular.model.ModelWriter;
import org.tarn.standard.molecular.model.MolecularModel;
import org.tarn.standard.molecular.model.Program;
import org.tarn.standard.molecular.model.Rule;
import org.tarn.standard.molecular.model.SumRule;

/**
 * Keeps a tile from bit packing when a few atoms lie too far out for its model. The molecules that
 * have such atoms get tiles of their own, with a model that spares those atoms their bonds.
 */
public final class Repair {
  private static final int MOST_STRETCHES = 4;

  private final MolecularModel model;

  /** Atoms of the molecule that become free, and those that keep a bond but get no prediction. */
  private final BitSet freed = new BitSet();

  private final BitSet unpredicted = new BitSet();

  /** A rule that both programs have stays one rule, which a model stores once. */
  private final IdentityHashMap<Rule, Rule> replacements = new IdentityHashMap<>();

  private Repair(MolecularModel model, Misfits misfits, int period) {
    this.model = model;
    misfits.longBonds.stream().forEach(atom -> freed.set(atom % period));
    misfits.wildPredictions.stream().forEach(atom -> unpredicted.set(atom % period));
  }

  /** Returns segments for a tile, or none if its model holds it. */
  public static List<Segment> segments(Space tile, MolecularModel model, Effort effort) {
    Misfits misfits = new TileEncoder(tile, model).misfits;
    if (misfits.isEmpty()) {
      return List.of();
    }
    int period = Math.max(model.key.period(), model.steady.period());
    MolecularModel mended = new Repair(model, misfits, period).mended();
    List<Segment> segments = new ArrayList<>();
    int covered = 0;
    for (Region stretch : stretches(misfits, period)) {
      if (stretch.firstAtom() > covered) {
        segments.add(new Segment(covered, stretch.firstAtom() - covered, model));
      }
      segments.add(
          new Segment(stretch.firstAtom(), stretch.atoms(), best(tile, stretch, mended, effort)));
      covered = stretch.end();
    }
    if (covered < tile.atoms) {
      segments.add(new Segment(covered, tile.atoms - covered, model));
    }
    return segments;
  }

  /** Returns the ranges of copies that have misfits, or one that spans them if they are many. */
  private static List<Region> stretches(Misfits misfits, int period) {
    BitSet copies = new BitSet();
    misfits.longBonds.stream().forEach(atom -> copies.set(atom / period));
    misfits.wildPredictions.stream().forEach(atom -> copies.set(atom / period));
    List<Region> stretches = new ArrayList<>();
    for (int first = copies.nextSetBit(0), end; first >= 0; first = copies.nextSetBit(end)) {
      end = copies.nextClearBit(first);
      stretches.add(new Region(first * period, period, end - first));
    }
    int first = copies.nextSetBit(0);
    return stretches.size() <= MOST_STRETCHES
        ? stretches
        : List.of(new Region(first * period, period, copies.length() - first));
  }

  /** The mended model of a large molecule can cost more than it saves in a short run. */
  private static @Nullable MolecularModel best(
      Space tile, Region stretch, MolecularModel mended, Effort effort) {
    Sample all = Sample.asItIs(tile, stretch, stretch.copies(), tile.frames);
    MolecularModel bondless =
        ModelFitter.withoutBonds(Sample.of(tile, stretch, stretch.copies(), tile.frames), effort);
    return ModelFitter.smallest(all, List.of(mended, bondless), 1);
  }

  private MolecularModel mended() {
    Program key = mend(model.key, Group.Base.ZERO);
    Program steady = mend(model.steady, Group.Base.PREVIOUS_FRAME);
    return ModelWriter.write(model.precision, model.sites, key, steady);
  }

  private Program mend(Program program, Group.Base base) {
    if (!program.hasBonds()) {
      return program;
    }
    List<Group> groups = new ArrayList<>(program.groups());
    if (!freed.isEmpty() && groups.size() < Group.MAX_GROUPS) {
      int table = tableFor(program.schedule().listed[0]);
      groups.add(new Group(base, List.of(new Group.Stage(new int[0], new int[] {table}))));
    }
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : program.rules()) {
      if (rule instanceof BondRule && freed.get(rule.atom)) {
        rules.add(new FreeRule(rule.atom, groups.size() - 1));
      } else if (rule instanceof BondRule bonded && losesPrediction(bonded)) {
        rules.add(replacements.computeIfAbsent(rule, unused -> plainBond(bonded)));
      } else {
        rules.add(rule);
      }
    }
    return Program.of(groups, rules);
  }

  private boolean losesPrediction(BondRule rule) {
    return unpredicted.get(rule.atom)
        || (rule.second != Rule.NONE && freed.get(rule.second))
        || (rule.third != Rule.NONE && freed.get(rule.third));
  }

  /** A prediction of zero is always exact, and later rules can still name the bond. */
  private Rule plainBond(BondRule rule) {
    SumRule plain = new SumRule(Rule.Kind.OFFSET, rule.atom, rule.parent);
    plain.radius = rule.radius;
    plain.firstTable = tableFor(rule);
    return plain;
  }

  /** Returns a table for values of about half a bond's length. */
  private int tableFor(BondRule rule) {
    return TableFitter.forSize(Math.scalb((double) rule.radius, -model.precision - 1));
  }
}

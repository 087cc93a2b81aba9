package org.tarn.natives.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.CircleRule;
import org.tarn.standard.molecular.model.FreeRule;
import org.tarn.standard.molecular.model.Group;
import org.tarn.standard.molecular.model.ModelWriter;
import org.tarn.standard.molecular.model.MolecularModel;
import org.tarn.standard.molecular.model.Program;
import org.tarn.standard.molecular.model.Rule;
import org.tarn.standard.molecular.model.SumRule;
import org.tarn.standard.molecular.model.Tables;

/** Models with every kind of rule, base and table, of which a fitter would choose few. */
final class RandomModels {
  private final SplittableRandom random;
  private final int precision;
  private final int radius;

  RandomModels(SplittableRandom random, int radius) {
    this.random = random;
    this.radius = radius;
    precision = random.nextInt(9);
  }

  MolecularModel model(int period, int atoms) {
    int[] sites = random.nextBoolean() ? new int[0] : random.ints(3L * atoms, -99, 9999).toArray();
    Program key = program(random.nextInt(5) == 0 ? 1 : period, true, sites.length > 0);
    return ModelWriter.write(precision, sites, key, program(period, false, sites.length > 0));
  }

  private Program program(int period, boolean key, boolean hasSites) {
    List<Group> groups = new ArrayList<>();
    for (int count = 1 + random.nextInt(3); groups.size() < count; ) {
      Group.Base base = Group.Base.of(random.nextInt(key ? 3 : 4));
      groups.add(group(base == Group.Base.SITE && !hasSites ? Group.Base.CHAIN : base));
    }
    List<Rule> rules = new ArrayList<>();
    List<Integer> bonded = new ArrayList<>();
    for (int atom = 0; atom < period; atom++) {
      if (atom == 0 || random.nextInt(6) == 0) {
        rules.add(new FreeRule(atom, random.nextInt(groups.size())));
      } else {
        rules.add(bond(atom, bonded));
        bonded.add(atom);
      }
    }
    return Program.of(groups, rules);
  }

  private Group group(Group.Base base) {
    int tables = 1 + random.nextInt(4);
    List<Group.Stage> stages = new ArrayList<>();
    for (int order = 0;
        order <= Group.MAX_ORDER;
        order += 1 + random.nextInt(random.nextInt(1, 60))) {
      int[] taps = random.ints(order, -12000, 12000).toArray();
      stages.add(new Group.Stage(taps, random.ints(tables).map(unused -> table()).toArray()));
    }
    return new Group(base, stages);
  }

  private int table() {
    int scale = random.nextInt(random.nextInt(20) == 0 ? Tables.SCALES : 44);
    return random.nextInt(Tables.SHAPES) * Tables.SCALES + scale;
  }

  private int weight() {
    return random.nextInt(-1 << (precision + 6), 1 << (precision + 6));
  }

  private BondRule bond(int atom, List<Integer> bonded) {
    int parent = Math.max(0, atom - 1 - random.nextInt(3));
    Rule.Kind kind = Rule.Kind.of(1 + random.nextInt(bonded.isEmpty() ? 2 : 3));
    int named = bonded.isEmpty() ? 0 : random.nextInt(kind == Rule.Kind.CIRCLE ? 1 : 0, 4);
    boolean selects = kind != Rule.Kind.OFFSET && random.nextInt(3) > 0;
    BondRule rule;
    if (kind == Rule.Kind.CIRCLE) {
      CircleRule circle = new CircleRule(atom, parent);
      circle.cosine = weight();
      circle.angle = random.nextInt(CircleRule.ANGLES);
      circle.sticky = selects && random.nextBoolean();
      circle.secondTable = table();
      rule = circle;
    } else {
      SumRule sum = new SumRule(kind, atom, parent);
      sum.secondWeight = named > 0 ? weight() : 0;
      sum.thirdWeight = named > 1 ? weight() : 0;
      sum.normalWeight = named > 1 ? weight() : 0;
      sum.pastWeight = random.nextBoolean() ? weight() : 0;
      rule = sum;
    }
    rule.second = named > 0 ? bonded.get(random.nextInt(bonded.size())) : Rule.NONE;
    rule.third = named > 1 ? bonded.get(random.nextInt(bonded.size())) : Rule.NONE;
    rule.radius = (int) Math.min(1 << 30, random.nextLong(1, (2L * radius) << precision));
    rule.selectorTable = selects ? random.nextInt(Tables.FACE_TABLES) : Rule.NONE;
    rule.patience = random.nextBoolean() ? 0 : random.nextFloat(0.05f, 0.9f);
    rule.firstTable = table();
    rule.thirdTable = table();
    return rule;
  }
}

package org.tarn.standard.molecular.model;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;

/** Parses and checks a model. */
public final class ModelReader {
  private final FieldReader in;
  private final int precision;

  private ModelReader(FieldReader in) throws DamagedPayloadException {
    this.in = in;
    precision = in.bits(4);
  }

  public static MolecularModel read(ByteBuffer bytes) throws DamagedPayloadException {
    ModelReader reader = new ModelReader(new FieldReader(bytes));
    int[] sites = reader.sites();
    Program key = reader.program(List.of());
    Program steady = reader.program(key.rules());
    reader.in.requireEnd();
    for (Group group : key.groups()) {
      if (group.base() == Group.Base.PREVIOUS_FRAME) {
        throw new DamagedPayloadException("a molecular key frame has no frame before it");
      }
    }
    byte[] copy = new byte[bytes.remaining()];
    bytes.get(copy);
    return new MolecularModel(reader.precision, sites, key, steady, copy);
  }

  private int[] sites() throws DamagedPayloadException {
    int[] sites = new int[in.below(Math.min(Tile.MAX_VALUES, in.remaining()) + 1, 0, "site count")];
    int order = in.bits(5);
    for (int i = 0; i < sites.length; i++) {
      sites[i] = (i < 3 ? 0 : sites[i - 3]) + in.signed(order);
    }
    return sites;
  }

  private Program program(List<Rule> keyRules) throws DamagedPayloadException {
    int period = in.below(Program.MAX_PERIOD, 0, "period") + 1;
    int groupCount = in.below(Group.MAX_GROUPS, 0, "group count") + 1;
    List<Group> groups = new ArrayList<>();
    while (groups.size() < groupCount) {
      groups.add(group());
    }
    List<Rule> rules = new ArrayList<>();
    boolean[] placed = new boolean[period];
    boolean[] bonded = new boolean[period];
    int atom = -1;
    while (rules.size() < period) {
      boolean repeated = keyRules.size() == period && in.flag();
      Rule rule = repeated ? keyRules.get(rules.size()) : rule(atom + 1 + in.signed(0), period);
      check(rule, placed, bonded, groupCount);
      atom = rule.atom;
      placed[atom] = true;
      bonded[atom] = rule instanceof BondRule;
      rules.add(rule);
    }
    return Program.of(groups, rules);
  }

  private Group group() throws DamagedPayloadException {
    Group.Base base = Group.Base.of(in.bits(2));
    int tableCount = in.below(Group.MAX_TABLES, 0, "table count") + 1;
    List<Group.Stage> stages = new ArrayList<>();
    int order = 0;
    int growth = 0;
    do {
      order += growth;
      int[] taps = new int[order];
      for (int i = 0; i < order; i++) {
        taps[i] = in.signed(Group.TAP_BITS - 1);
      }
      int[] tables = new int[tableCount];
      for (int i = 0; i < tableCount; i++) {
        tables[i] = in.bits(9);
      }
      stages.add(new Group.Stage(taps, tables));
      growth = in.below(Group.MAX_ORDER - order + 1, 0, "filter order");
    } while (growth > 0);
    return new Group(base, stages);
  }

  private Rule rule(int atom, int period) throws DamagedPayloadException {
    Rule.Kind kind = Rule.Kind.of(in.bits(2));
    if (kind == Rule.Kind.FREE) {
      return new FreeRule(atom, in.below(Group.MAX_GROUPS, 0, "group number"));
    }
    int parent = relative(atom, period);
    BondRule rule =
        kind == Rule.Kind.CIRCLE ? new CircleRule(atom, parent) : new SumRule(kind, atom, parent);
    rule.radius = in.below(1 << 30, precision + 7, "radius") + 1;
    if (rule instanceof CircleRule circle) {
      circle(circle, period);
    } else {
      sum((SumRule) rule, period);
    }
    rule.firstTable = table();
    if (rule.kind != Rule.Kind.OFFSET) {
      rule.thirdTable = table();
    }
    return rule;
  }

  private void circle(CircleRule rule, int period) throws DamagedPayloadException {
    rule.second = relative(rule.parent, period);
    if (in.flag()) {
      rule.third = relative(rule.second, period);
    }
    int cosineBits = precision + BondRule.WEIGHT_BITS;
    rule.cosine = in.bits(cosineBits + 1) - (1 << cosineBits);
    rule.angle = in.bits(8);
    rule.selectorTable = in.below(Tables.TURN_TABLES + 1, 0, "turn table") - 1;
    rule.sticky = rule.hasSelector() && in.flag();
    rule.secondTable = table();
  }

  private void sum(SumRule rule, int period) throws DamagedPayloadException {
    int order = precision + BondRule.WEIGHT_BITS + 1;
    if (in.flag()) {
      rule.second = relative(rule.parent, period);
      rule.secondWeight = in.signed(order);
      if (in.flag()) {
        rule.third = relative(rule.second, period);
        rule.thirdWeight = in.signed(order);
        rule.normalWeight = in.signed(order - 1);
      }
    }
    if (in.flag()) {
      rule.pastWeight = in.signed(order);
    }
    if (rule.kind == Rule.Kind.SPHERE) {
      rule.selectorTable = in.below(Tables.FACE_TABLES + 1, 0, "face table") - 1;
    }
  }

  private int table() throws DamagedPayloadException {
    return in.bits(2) * Tables.SCALES + in.below(Tables.SCALES, 5, "scale");
  }

  private int relative(int atom, int period) throws DamagedPayloadException {
    int other = atom + in.signed(2);
    if (other < 0 || other >= period) {
      throw new DamagedPayloadException("a molecular rule names an atom outside its molecule");
    }
    return other;
  }

  private static void check(Rule rule, boolean[] placed, boolean[] bonded, int groups)
      throws DamagedPayloadException {
    if (rule.atom < 0 || rule.atom >= placed.length || placed[rule.atom]) {
      throw new DamagedPayloadException("a molecular program needs one rule for each atom");
    }
    if (rule instanceof FreeRule free && free.group >= groups) {
      throw new DamagedPayloadException("a molecular rule names a group that does not exist");
    }
    if (!(rule instanceof BondRule bondRule)) {
      return;
    }
    if (!placed[bondRule.parent]) {
      throw new DamagedPayloadException("a molecular rule names a parent that is not yet placed");
    }
    for (int bond : new int[] {bondRule.second, bondRule.third}) {
      if (bond != Rule.NONE && !bonded[bond]) {
        throw new DamagedPayloadException("a molecular rule names a bond that is not yet known");
      }
    }
  }
}

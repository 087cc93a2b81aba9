package org.tarn.standard.molecular.model;

import java.util.List;

/** Writes what a {@link ModelReader} reads. */
public final class ModelWriter {
  private final FieldWriter out = new FieldWriter();
  private final int precision;

  private ModelWriter(int precision) {
    this.precision = precision;
  }

  public static MolecularModel write(int precision, int[] sites, Program key, Program steady) {
    ModelWriter writer = new ModelWriter(precision);
    writer.out.bits(precision, 4);
    writer.sites(sites);
    writer.program(key, List.of());
    writer.program(steady, key.rules());
    return new MolecularModel(precision, sites, key, steady, writer.out.toByteArray());
  }

  private void sites(int[] sites) {
    int[] steps = new int[sites.length];
    for (int i = 0; i < sites.length; i++) {
      steps[i] = FieldWriter.fold(sites[i] - (i < 3 ? 0 : sites[i - 3]));
    }
    int order = FieldWriter.bestOrder(steps, steps.length);
    out.number(sites.length, 0);
    out.bits(order, 5);
    for (int step : steps) {
      out.number(step, order);
    }
  }

  private void program(Program program, List<Rule> keyRules) {
    out.number(program.period() - 1, 0);
    out.number(program.groups().size() - 1, 0);
    program.groups().forEach(this::group);
    int atom = -1;
    for (int i = 0; i < program.period(); i++) {
      Rule rule = program.rules().get(i);
      boolean mayRepeat = keyRules.size() == program.period();
      boolean repeated = mayRepeat && keyRules.get(i) == rule;
      if (mayRepeat) {
        out.flag(repeated);
      }
      if (!repeated) {
        out.signed(rule.atom - atom - 1, 0);
        rule(rule);
      }
      atom = rule.atom;
    }
  }

  private void group(Group group) {
    out.bits(group.base().number(), 2);
    out.number(group.stages().get(0).tables.length - 1, 0);
    int order = 0;
    for (Group.Stage stage : group.stages()) {
      if (stage.taps.length > 0) {
        out.number(stage.taps.length - order, 0);
      }
      order = stage.taps.length;
      for (int tap : stage.taps) {
        out.signed(tap, Group.TAP_BITS - 1);
      }
      for (int table : stage.tables) {
        out.bits(table, 9);
      }
    }
    out.number(0, 0);
  }

  private void rule(Rule rule) {
    out.bits(rule.kind.number(), 2);
    if (rule instanceof FreeRule free) {
      out.number(free.group, 0);
    } else {
      bond((BondRule) rule);
    }
  }

  private void bond(BondRule rule) {
    out.signed(rule.parent - rule.atom, 2);
    out.number(rule.radius - 1, precision + 7);
    if (rule instanceof CircleRule circle) {
      circle(circle);
    } else {
      sum((SumRule) rule);
    }
    table(rule.firstTable);
    if (rule.kind != Rule.Kind.OFFSET) {
      table(rule.thirdTable);
    }
  }

  private void circle(CircleRule rule) {
    out.signed(rule.second - rule.parent, 2);
    optional(rule.third, rule.second);
    int cosineBits = precision + BondRule.WEIGHT_BITS;
    out.bits(rule.cosine + (1 << cosineBits), cosineBits + 1);
    out.bits(rule.angle, 8);
    out.number(rule.selectorTable + 1, 0);
    if (rule.hasSelector()) {
      out.flag(rule.sticky);
    }
    table(rule.secondTable);
  }

  private void sum(SumRule rule) {
    int order = precision + BondRule.WEIGHT_BITS + 1;
    if (optional(rule.second, rule.parent)) {
      out.signed(rule.secondWeight, order);
      if (optional(rule.third, rule.second)) {
        out.signed(rule.thirdWeight, order);
        out.signed(rule.normalWeight, order - 1);
      }
    }
    out.flag(rule.pastWeight != 0);
    if (rule.pastWeight != 0) {
      out.signed(rule.pastWeight, order);
    }
    if (rule.kind == Rule.Kind.SPHERE) {
      out.number(rule.selectorTable + 1, 0);
    }
  }

  private boolean optional(int atom, int relativeTo) {
    out.flag(atom != Rule.NONE);
    if (atom != Rule.NONE) {
      out.signed(atom - relativeTo, 2);
    }
    return atom != Rule.NONE;
  }

  private void table(int table) {
    out.bits(table / Tables.SCALES, 2);
    out.number(table % Tables.SCALES, 5);
  }
}

package org.tarn.standard.molecular.model;

import java.util.List;

/**
 * The rules for one molecule, which a tile repeats. A protein is one molecule with one copy; a
 * simple liquid is a molecule of one atom.
 *
 * @param rules one for each atom of the molecule; a bonded one names only atoms of earlier rules
 * @param freeRules the free ones among them
 */
public record Program(
    List<Group> groups, List<Rule> rules, List<FreeRule> freeRules, Schedule schedule) {
  public static final int MAX_PERIOD = 1 << 16;

  public static Program of(List<Group> groups, List<Rule> rules) {
    List<FreeRule> free =
        rules.stream().filter(FreeRule.class::isInstance).map(FreeRule.class::cast).toList();
    return new Program(groups, rules, free, new Schedule(rules));
  }

  /** Returns the program that puts every atom in one group. */
  public static Program of(Group group) {
    return of(List.of(group), List.of(new FreeRule(0, 0)));
  }

  public int period() {
    return rules.size();
  }

  public boolean hasBonds() {
    return freeRules.size() < rules.size();
  }

  boolean usesSites() {
    for (Group group : groups) {
      if (group.base() == Group.Base.SITE) {
        return true;
      }
    }
    return false;
  }
}

package org.tarn.standard.molecular;

import java.util.List;

/**
 * The rules for one molecule, which a tile repeats. A protein is one molecule with one copy; a
 * simple liquid is a molecule of one atom.
 *
 * @param rules one for each atom of the molecule; a bonded one names only atoms of earlier rules
 * @param freeRules the free ones among them
 */
record Program(List<Group> groups, List<Rule> rules, List<Rule> freeRules, Schedule schedule) {
  static final int MAX_PERIOD = 1 << 16;

  static Program of(List<Group> groups, List<Rule> rules) {
    List<Rule> free = rules.stream().filter(Rule::isFree).toList();
    return new Program(groups, rules, free, new Schedule(rules));
  }

  /** Returns the program that puts every atom in one group. */
  static Program of(Group group) {
    return of(List.of(group), List.of(Rule.free(0, 0)));
  }

  int period() {
    return rules.size();
  }

  boolean hasBonds() {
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

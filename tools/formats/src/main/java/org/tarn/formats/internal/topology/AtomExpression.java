package org.tarn.formats.internal.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.AtomRanges;
import org.tarn.data.AtomRanges.Range;
import org.tarn.data.Topology;
import org.tarn.data.Topology.Atom;
import org.tarn.data.Topology.Group;
import org.tarn.data.Topology.Molecule;
import org.tarn.data.Topology.Residue;
import org.tarn.formats.internal.Remarks;
import org.tarn.util.Spelling;

/** Resolves a list of indices, ranges and names, which a leading {@code not} inverts. */
public final class AtomExpression {
  private static final Pattern INDICES = Pattern.compile("[-\\d\\s]*");
  private static final Pattern NOT = Pattern.compile("(?i)not\\s+");
  private static final Pattern QUALIFIED = Pattern.compile("(?i)(resname|name)\\s+(.*)");
  private static final int NAMES_LISTED = 40;
  private static final int MAX_RANGES = 50_000_000;

  /** BB is the backbone bead of Martini. */
  private static final Set<String> BACKBONE = Set.of("N", "CA", "C", "O", "BB");

  private interface Test {
    Predicate<Atom> within(Residue residue);
  }

  private AtomExpression() {}

  /** Returns the atoms, or throws {@link IllegalArgumentException} with a sentence. */
  public static AtomRanges resolve(String expression, @Nullable Topology topology) {
    String text = expression.strip();
    boolean inverted = NOT.matcher(text).lookingAt();
    List<Range> ranges = new ArrayList<>();
    for (String item : text.substring(inverted ? "not".length() : 0).split(",", -1)) {
      String term = item.strip();
      ranges.addAll(
          INDICES.matcher(term).matches()
              ? AtomRanges.parse(term).ranges()
              : named(term, topology));
    }
    AtomRanges atoms = new AtomRanges(ranges);
    if (inverted) {
      atoms = others(atoms, topology == null ? Long.MAX_VALUE : topology.atomCount());
      if (atoms.ranges().isEmpty()) {
        throw new IllegalArgumentException("'" + text + "' leaves no atoms");
      }
    }
    return atoms;
  }

  /** Refuses a bare name that some residues have, and some atoms outside them. */
  public static void requireUnambiguous(String expression, Topology topology) {
    for (String item : expression.strip().replaceFirst("^(?i)not\\s+", "").split(",", -1)) {
      String name = item.strip();
      if (!INDICES.matcher(name).matches()
          && residues(topology).anyMatch(residue -> residue.name().equalsIgnoreCase(name))
          && residues(topology)
              .filter(residue -> !residue.name().equalsIgnoreCase(name))
              .flatMap(residue -> residue.atoms().stream())
              .anyMatch(atom -> atom.name().equalsIgnoreCase(name))) {
        throw new IllegalArgumentException(
            Remarks.printable(
                "both atoms and residues have this name; write 'name "
                    + name
                    + "' or 'resname "
                    + name
                    + "'"));
      }
    }
  }

  private static List<Range> named(String term, @Nullable Topology topology) {
    if (topology == null) {
      throw new IllegalArgumentException(
          "selecting '"
              + term
              + "' needs a topology, and there is none; pack with --topology, or give atom"
              + " indices such as 0-1230");
    }
    if (topology.atomCount() > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("the topology has too many atoms to select by name");
    }
    List<Range> ranges = matching(topology, test(term, topology));
    if (ranges.isEmpty()) {
      throw new IllegalArgumentException(Remarks.printable(noMatch(term, topology)));
    }
    return ranges;
  }

  /** A bare name is that of a residue if there is one: CA is calcium before it is carbon. */
  private static Test test(String term, Topology topology) {
    Matcher qualified = QUALIFIED.matcher(term);
    String name = qualified.matches() ? qualified.group(2) : term;
    Test byAtom = residue -> atom -> atom.name().equalsIgnoreCase(name);
    Test byResidue = whole(residue -> residue.name().equalsIgnoreCase(name));
    if (qualified.matches()) {
      return qualified.group(1).equalsIgnoreCase("name") ? byAtom : byResidue;
    }
    return switch (term.toLowerCase(Locale.ROOT)) {
      case "protein" -> whole(AtomExpression::isProtein);
      case "water" -> whole(residue -> ResidueKinds.isWater(residue.name()));
      default -> {
        if (residues(topology).anyMatch(residue -> residue.name().equalsIgnoreCase(name))) {
          yield byResidue;
        }
        yield term.equalsIgnoreCase("backbone") ? AtomExpression::backbone : byAtom;
      }
    };
  }

  private static Test whole(Predicate<Residue> test) {
    return residue -> test.test(residue) ? atom -> true : atom -> false;
  }

  private static Predicate<Atom> backbone(Residue residue) {
    return isProtein(residue) ? atom -> BACKBONE.contains(atom.name()) : atom -> false;
  }

  private static boolean isProtein(Residue residue) {
    return ResidueKinds.isProtein(residue.name(), residue.atoms());
  }

  private static String noMatch(String term, Topology topology) {
    Stream<String> atomNames =
        residues(topology).flatMap(residue -> residue.atoms().stream()).map(Atom::name);
    Matcher qualified = QUALIFIED.matcher(term);
    if (qualified.matches() && qualified.group(1).equalsIgnoreCase("name")) {
      return "no atom is named " + Spelling.withChoices(qualified.group(2), some(atomNames));
    }
    List<String> choices = new ArrayList<>(List.of("protein", "backbone", "water"));
    choices.remove(term.toLowerCase(Locale.ROOT));
    choices.addAll(some(residues(topology).map(Residue::name)));
    return "no atom matches " + Spelling.withChoices(term, choices);
  }

  private static List<String> some(Stream<String> names) {
    return names.filter(name -> !name.isEmpty()).distinct().limit(NAMES_LISTED).sorted().toList();
  }

  private static List<Range> matching(Topology topology, Test test) {
    List<Range> ranges = new ArrayList<>();
    int start = 0;
    for (Group group : topology.groups()) {
      List<Range> inner = new ArrayList<>();
      int size = 0;
      for (Residue residue : residues(group.molecule()).toList()) {
        Predicate<Atom> selected = test.within(residue);
        for (Atom atom : residue.atoms()) {
          if (selected.test(atom)) {
            inner.add(new Range(size, size + 1));
          }
          size++;
        }
      }
      AtomRanges merged = new AtomRanges(inner);
      if (size > 0 && merged.countBelow(size) == size) {
        ranges.add(new Range(start, start + group.copies() * size));
      } else {
        if (ranges.size() + (long) merged.ranges().size() * group.copies() > MAX_RANGES) {
          throw new IllegalArgumentException(
              "the selection has more than " + MAX_RANGES + " separate stretches of atoms");
        }
        for (Range range : merged.ranges()) {
          for (int copy = 0; copy < group.copies(); copy++) {
            int first = start + copy * size;
            ranges.add(new Range(first + range.start(), first + range.end()));
          }
        }
      }
      start += group.copies() * size;
    }
    return ranges;
  }

  private static Stream<Residue> residues(Topology topology) {
    return topology.groups().stream().flatMap(group -> residues(group.molecule()));
  }

  private static Stream<Residue> residues(Molecule molecule) {
    return molecule.chains().stream().flatMap(chain -> chain.residues().stream());
  }

  private static AtomRanges others(AtomRanges atoms, long atomCount) {
    int end = (int) Math.min(atomCount, Integer.MAX_VALUE);
    List<Range> gaps = new ArrayList<>();
    int at = 0;
    for (Range range : atoms.ranges()) {
      if (Math.min(range.start(), end) > at) {
        gaps.add(new Range(at, Math.min(range.start(), end)));
      }
      at = range.end();
    }
    if (at < end) {
      gaps.add(new Range(at, end));
    }
    return new AtomRanges(gaps);
  }
}

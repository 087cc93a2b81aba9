package org.tarn.formats.internal.topology;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.WriteContext;

/** Chemical symbols for formats that name atoms by them. */
public final class Elements {
  private static final List<String> PERIODIC_TABLE =
      List.of(
          ("H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge"
                  + " As Se Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce"
                  + " Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po"
                  + " At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr")
              .split(" ", -1));
  private static final Set<String> SYMBOLS = Set.copyOf(PERIODIC_TABLE);
  private static final Map<String, String> CHARMM_IONS =
      Map.of("SOD", "Na", "CLA", "Cl", "POT", "K", "CAL", "Ca", "LIT", "Li", "CES", "Cs");

  /** The two-letter symbols that no common atom name of a lighter element spells. */
  private static final Set<String> UNMISTAKABLE = Set.of("Cl", "Br", "Fe", "Zn", "Mg", "Mn", "Si");

  private final WriteContext context;
  private @Nullable AtomTable lastTable;
  private String[] symbols = new String[0];

  /** Creates the source of symbols for one output. */
  public Elements(WriteContext context) {
    this.context = context;
  }

  /** Returns the symbol for an atomic number, or the empty text if no element has it. */
  public static String withNumber(int protons) {
    return protons < 1 || protons > PERIODIC_TABLE.size() ? "" : PERIODIC_TABLE.get(protons - 1);
  }

  /** Returns a symbol in its usual case, or the empty text if there is no such element. */
  public static String symbol(String text) {
    if (text.isEmpty() || SYMBOLS.contains(text)) {
      return text;
    }
    String symbol =
        text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1).toLowerCase(Locale.ROOT);
    return SYMBOLS.contains(symbol) ? symbol : "";
  }

  /** Returns each atom's symbol. One that is not known is guessed from the name, with a warning. */
  public String[] of(AtomTable table) {
    if (table.equals(lastTable)) {
      return symbols;
    }
    lastTable = table;
    symbols = new String[table.size()];
    boolean guessed = false;
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = symbol(table.atom(i).element());
      if (symbols[i].isEmpty()) {
        boolean alone =
            (i == 0 || !table.place(i - 1).equals(table.place(i)))
                && (i == symbols.length - 1 || !table.place(i + 1).equals(table.place(i)));
        symbols[i] = guess(table.atom(i).name(), alone);
        guessed |= !table.atom(i).name().equals("X");
      }
    }
    if (guessed) {
      context.warn("elements are guessed from atom names; X stands for one that is not known");
    }
    return symbols;
  }

  /** CA is calcium in a residue of its own, and carbon in any other. */
  private static String guess(String name, boolean alone) {
    StringBuilder letters = new StringBuilder();
    name.chars().filter(Character::isLetter).forEach(c -> letters.append((char) c));
    String whole = CHARMM_IONS.getOrDefault(name, symbol(letters.toString()));
    if (!whole.isEmpty() && (alone || UNMISTAKABLE.contains(whole))) {
      return whole;
    }
    String first = letters.isEmpty() ? "" : symbol(letters.substring(0, 1));
    return first.isEmpty() ? "X" : first;
  }
}

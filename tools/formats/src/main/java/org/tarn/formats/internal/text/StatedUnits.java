package org.tarn.formats.internal.text;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Units;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.WriteContext;

/** The unit system of an input: the user's, else the one that its first frame states, else none. */
public final class StatedUnits {
  /** The source property with the system's name. */
  public static final String PROPERTY = "units";

  /** A source property that is present while only the user has named a system. */
  private static final String NAMED_BY = "units_named_by";

  private final ReadContext context;
  private @Nullable UnitSystem system;
  private @Nullable String stated;

  /** Starts with the user's system. */
  public StatedUnits(ReadContext context) {
    this.context = context;
    context.units().ifPresent(this::use);
    context.units().ifPresent(named -> context.properties().put(NAMED_BY, "user"));
  }

  /**
   * Returns whether the sources are in this system without saying so, as their export should be.
   */
  public static boolean wasOnlyNamed(WriteContext context, UnitSystem system) {
    Map<String, String> source = context.sourceProperties();
    return source.containsKey(NAMED_BY) && system.label().equals(source.get(PROPERTY));
  }

  /** Takes the name of a system from a line of the file. */
  public void state(String label, Line line) throws IOException {
    if (stated != null && !stated.equals(label)) {
      throw line.error("the units change from " + stated + " to " + label);
    }
    stated = label;
    context.properties().remove(NAMED_BY);
    if (system != null) {
      if (!system.label().equalsIgnoreCase(label)) {
        context.warn("the file states the units " + label + "; " + system.label() + " is used");
      }
    } else if (context.frame() > 0) {
      context.warn(
          "the units " + label + " are stated too late to be used; name them with --units");
    } else {
      try {
        use(UnitSystem.named(label));
      } catch (IllegalArgumentException e) {
        context.warn(e.getMessage() + "; the units are unknown");
      }
    }
  }

  private void use(UnitSystem chosen) {
    system = chosen;
    context.properties().put(PROPERTY, chosen.label());
  }

  /** Returns the system, if there is one. */
  public Optional<UnitSystem> system() {
    return Optional.ofNullable(system);
  }

  /** Returns one of the system's units, or "unknown". */
  public String of(Function<UnitSystem, String> quantity) {
    return system().map(quantity).orElse(Units.UNKNOWN);
  }
}

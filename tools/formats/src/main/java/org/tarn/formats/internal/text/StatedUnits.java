package org.tarn.formats.internal.text;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Units;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;

/** The unit system of an input: the user's, else the one that its first frame states, else none. */
public final class StatedUnits {
  private final ReadContext context;
  private @Nullable UnitSystem system;
  private @Nullable String stated;

  /** Starts with the user's system. */
  public StatedUnits(ReadContext context) {
    this.context = context;
    context.units().ifPresent(this::use);
  }

  /** Takes the name of a system from a line of the file. */
  public void state(String label, Line line) throws IOException {
    if (stated != null && !stated.equals(label)) {
      throw line.error("the units change from " + stated + " to " + label);
    }
    stated = label;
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
    context.properties().put("units", chosen.label());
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

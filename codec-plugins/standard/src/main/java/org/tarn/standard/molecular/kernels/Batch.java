package org.tarn.standard.molecular.kernels;

import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.Schedule;

/** Steps through a schedule's batches, cutting those that have more rules than there are lanes. */
public final class Batch {
  public final Schedule schedule;

  /** The batch's rules are those of the schedule from here to before {@link #to}. */
  public int from;

  public int to;

  private final int mostRules;
  private int whole;

  public Batch(Schedule schedule, Window window) {
    this.schedule = schedule;
    mostRules = Math.max(1, Window.LANES / window.lanes);
  }

  /** Moves to the next batch, at first the first, and returns false if there is none. */
  public boolean next() {
    if (to == schedule.rules.length) {
      return false;
    }
    if (to == schedule.ends[whole]) {
      whole++;
    }
    from = to;
    to = Math.min(schedule.ends[whole], from + mostRules);
    return true;
  }

  public BondRule rule(int index) {
    return schedule.rules[index];
  }

  /** Returns a rule that has the kind of all in the batch, and names as many bonds. */
  public BondRule form() {
    return schedule.rules[from];
  }
}

package org.tarn.data;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One snapshot of a system. A frame is mutable so that a loop can reuse it, and is not thread-safe.
 */
public final class Frame {
  private final Map<String, Values> values = new LinkedHashMap<>();
  private int atomCount;
  private long ordinal;
  private OptionalLong step = OptionalLong.empty();
  private OptionalDouble time = OptionalDouble.empty();
  private String timeUnit = Units.PICOSECOND;
  private @Nullable UnitCell cell;

  /** Creates a frame with no atoms, for a reader to fill. */
  public Frame() {}

  /** Creates a frame with no step, time, cell or values. */
  public Frame(int atomCount) {
    reset(atomCount);
  }

  /** Removes the step, time, cell and values, and sets the number of atoms. */
  public Frame reset(int atomCount) {
    if (atomCount < 0) {
      throw new IllegalArgumentException("a frame cannot have " + atomCount + " atoms");
    }
    this.atomCount = atomCount;
    ordinal = 0;
    step = OptionalLong.empty();
    time = OptionalDouble.empty();
    timeUnit = Units.PICOSECOND;
    cell = null;
    values.clear();
    return this;
  }

  /** Returns the number of atoms; in a frame read with a selection, of selected atoms. */
  public int atomCount() {
    return atomCount;
  }

  /** Returns the zero-based place of the frame in the file that it was read from. */
  public long ordinal() {
    return ordinal;
  }

  /** Sets the ordinal. Writers ignore it and count the frames themselves. */
  public Frame setOrdinal(long ordinal) {
    this.ordinal = ordinal;
    return this;
  }

  /** Returns the simulation step, if the frame has one. */
  public OptionalLong step() {
    return step;
  }

  /** Sets the simulation step. Steps may repeat or be uneven. */
  public Frame setStep(long step) {
    this.step = OptionalLong.of(step);
    return this;
  }

  /** Returns the time in {@link #timeUnit}, if the frame has one. */
  public OptionalDouble time() {
    return time;
  }

  /** Returns the unit of {@link #time}. */
  public String timeUnit() {
    return timeUnit;
  }

  /** Sets the time. All frames of an archive use one time unit. */
  public Frame setTime(double time, String unit) {
    if (!unit.equals(timeUnit)) {
      Channel.requireLabel(unit, "unit");
    }
    this.time = OptionalDouble.of(time);
    this.timeUnit = unit;
    return this;
  }

  /** Returns the cell, if the frame has one. */
  public Optional<UnitCell> cell() {
    return Optional.ofNullable(cell);
  }

  /** Sets the cell, or removes it. All cells of an archive use one unit. */
  public Frame setCell(@Nullable UnitCell cell) {
    this.cell = cell;
    return this;
  }

  /** Adds a channel's values or replaces them, without copying. */
  public Frame put(Values channelValues) {
    Channel channel = channelValues.channel();
    long expected = (long) channel.components() * (channel.variesByAtom() ? atomCount : 1);
    if (channelValues.length() != expected) {
      throw new IllegalArgumentException(
          "channel "
              + channel.name()
              + " needs "
              + expected
              + " values, not "
              + channelValues.length());
    }
    values.put(channel.name(), channelValues);
    return this;
  }

  /** Adds an array of the channel's type, as {@link Values#of(Channel, Object)} wraps it. */
  public Frame put(Channel channel, Object array) {
    return put(Values.of(channel, array));
  }

  /** Adds the values of an {@code F32} channel, without copying. */
  public Frame put(Channel channel, float[] array) {
    return put(Values.of(channel, array));
  }

  /** Adds the values of an {@code F64} channel, without copying. */
  public Frame put(Channel channel, double[] array) {
    return put(Values.of(channel, array));
  }

  /** Adds the values of an {@code I32} channel, without copying. */
  public Frame put(Channel channel, int[] array) {
    return put(Values.of(channel, array));
  }

  /** Adds the values of an {@code I64} channel, without copying. */
  public Frame put(Channel channel, long[] array) {
    return put(Values.of(channel, array));
  }

  /** Adds the values of a {@code TEXT} channel, without copying. */
  public Frame put(Channel channel, String[] array) {
    return put(Values.of(channel, array));
  }

  /** Removes a channel's values, if the frame has them. */
  public Frame remove(String channel) {
    values.remove(channel);
    return this;
  }

  /** Returns a channel's values, or nothing where this frame does not have them. */
  public Optional<Values> get(String channel) {
    return Optional.ofNullable(values.get(channel));
  }

  /** Returns the values of every channel that this frame has. */
  public Collection<Values> values() {
    return Collections.unmodifiableCollection(values.values());
  }

  /**
   * Returns the positions as x0, y0, z0, x1 and so on, in their channel's unit.
   *
   * @throws NoSuchElementException if this frame has none
   */
  public float[] positions() {
    return get(Channel.POSITIONS)
        .orElseThrow(() -> new NoSuchElementException("frame " + ordinal + " has no positions"))
        .floats();
  }
}

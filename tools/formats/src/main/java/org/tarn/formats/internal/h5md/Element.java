package org.tarn.formats.internal.h5md;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tarn.data.ElementType;
import org.tarn.formats.internal.hdf5.Hdf5Array;
import org.tarn.formats.internal.hdf5.Hdf5File;

/**
 * A quantity of an H5MD file, with a cursor on its next sample. It is an array that never changes,
 * or a group of the arrays {@code value}, {@code step} and perhaps {@code time}.
 */
final class Element {
  final String path;
  final Hdf5Array value;
  final boolean varies;
  private final Hdf5File file;
  private final @Nullable Clock steps;
  private final @Nullable Clock times;
  private long sample;
  private @Nullable Object constant;

  /** A number for each sample, or one interval and an offset. */
  private record Clock(Hdf5Array numbers, Number offset) {
    static @Nullable Clock of(Hdf5File file, String path) {
      Hdf5Array numbers = file.array(path);
      if (numbers == null
          || numbers.count(1) != 1
          || numbers.type().element() == ElementType.TEXT) {
        return null;
      }
      List<Object> offset = file.attributes(path).getOrDefault("offset", List.of());
      return new Clock(numbers, !offset.isEmpty() && offset.get(0) instanceof Number n ? n : 0);
    }

    boolean has(long sample) throws IOException {
      return numbers.has(numbers.rank() == 0 ? 0 : sample);
    }

    Number stored(long sample) throws IOException {
      return (Number) Array.get(numbers.row(numbers.rank() == 0 ? 0 : sample), 0);
    }
  }

  private Element(Hdf5File file, String path, Hdf5Array value, boolean varies) {
    this.file = file;
    this.path = path;
    this.value = value;
    this.varies = varies;
    steps = Clock.of(file, path + "/step");
    times = Clock.of(file, path + "/time");
  }

  /** Returns null if there is no element of a type that is read. */
  static @Nullable Element at(Hdf5File file, String path) {
    boolean varies = file.isGroup(path);
    Hdf5Array value = file.array(varies ? path + "/value" : path);
    return value == null || (varies && value.rank() == 0)
        ? null
        : new Element(file, path, value, varies);
  }

  /** Notes that the frames hold this element. */
  void use() {
    file.useWith(value.path(), "unit");
    for (Clock clock : new Clock[] {steps, times}) {
      if (clock != null) {
        file.useWith(clock.numbers().path(), "unit", "offset");
      }
    }
  }

  /** Returns the first dimension of one sample. */
  int firstDimension() {
    return varies ? 1 : 0;
  }

  String unit() {
    return H5mdUnits.of(file.text(value.path(), "unit"));
  }

  String timeUnit() {
    return H5mdUnits.of(file.text(path + "/time", "unit"));
  }

  /** Returns whether the file states more samples than were taken. */
  boolean hasMore() {
    return varies && sample < value.length(0);
  }

  /** Returns whether the next sample is there. A run that was killed may only have made room. */
  boolean isWritten() throws IOException {
    return hasMore() && value.has(sample) && (steps == null || steps.has(sample));
  }

  boolean hasSteps() {
    return steps != null;
  }

  /** Returns the step of the next sample, or its ordinal where the file has no steps. */
  long step() throws IOException {
    if (steps == null) {
      return sample;
    }
    long stored = steps.stored(sample).longValue();
    return steps.numbers().rank() == 0 ? steps.offset().longValue() + sample * stored : stored;
  }

  OptionalDouble time() throws IOException {
    if (times == null || !times.has(sample)) {
      return OptionalDouble.empty();
    }
    double stored = times.stored(sample).doubleValue();
    return OptionalDouble.of(
        times.numbers().rank() == 0 ? times.offset().doubleValue() + sample * stored : stored);
  }

  void skip() {
    sample++;
  }

  /** Returns the next sample, valid until the next call, and moves on. */
  Object take() throws IOException {
    if (varies) {
      return value.row(sample++);
    }
    constant = constant == null ? value.whole() : constant;
    return constant;
  }
}

package org.tarn.formats.internal.recipe.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.data.ElementType;
import org.tarn.formats.internal.recipe.BinaryField;
import org.tarn.formats.internal.recipe.BinaryType;
import org.tarn.formats.internal.recipe.FrameValues;

/** Finds the channels that vary by atom in a binary frame, for one order of rows. */
final class ArraySearch {
  private final Span span;
  private final int[] order;
  private final List<BinaryType> scaledTypes;
  private final List<AtomArray> missing;
  private final List<Found> found = new ArrayList<>();
  private final int rows;

  record Found(AtomArray array, BinaryType type, int start) {
    int end() {
      return start + (int) array.count() * type.width();
    }
  }

  private record Candidate(AtomArray array, BinaryType type, int tellingRow, long bytes) {}

  /** Takes the scaled types that the file has shown so far, and adds to them. */
  ArraySearch(Span span, FrameValues values, int[] order, List<BinaryType> scaledTypes) {
    this.span = span;
    this.order = order;
    this.scaledTypes = scaledTypes;
    missing = AtomArray.allOf(values, order);
    rows = values.frame().atomCount();
  }

  ArraySearch run() {
    List<Candidate> candidates = candidates();
    // Numbers lie an even way from the end, whatever the length of a header's text.
    for (int at = span.from() + span.length() % 2; at < span.to() && !candidates.isEmpty(); ) {
      Found array = findAt(at, candidates);
      if (array == null) {
        at += 2;
      } else {
        add(array);
        candidates.removeIf(candidate -> candidate.array().overlaps(array.array()));
        at = array.end();
      }
    }
    return this;
  }

  /** Longer arrays come first, since a short one may match by chance. */
  private List<Candidate> candidates() {
    List<Candidate> candidates = new ArrayList<>();
    for (AtomArray array : missing) {
      int tellingRow = array.tellingRow();
      for (BinaryType type : typesFor(array.lanes[0].type())) {
        candidates.add(new Candidate(array, type, tellingRow, array.count() * type.width()));
      }
    }
    candidates.sort(Comparator.comparingLong(Candidate::bytes).reversed());
    return candidates;
  }

  private List<BinaryType> typesFor(ElementType element) {
    List<BinaryType.Kind> kinds =
        switch (element) {
          case F32 -> List.of(BinaryType.Kind.F32);
          case F64 -> List.of(BinaryType.Kind.F64, BinaryType.Kind.F32);
          case I32 -> List.of(BinaryType.Kind.I32, BinaryType.Kind.I16);
          case I64, TEXT -> List.of(BinaryType.Kind.I64, BinaryType.Kind.I32);
        };
    List<BinaryType> types = new ArrayList<>(element == ElementType.F64 ? scaledTypes : List.of());
    for (BinaryType.Kind kind : kinds) {
      types.add(new BinaryType(kind, true));
      types.add(new BinaryType(kind, false));
    }
    return types;
  }

  private @Nullable Found findAt(int at, List<Candidate> candidates) {
    for (int i = 0; i < candidates.size(); i++) {
      Candidate candidate = candidates.get(i);
      if (candidate.bytes() <= span.to() - at
          && candidate.array().hasRow(span.bytes(), at, candidate.type(), candidate.tellingRow())
          && candidate.array().isAt(span.bytes(), at, candidate.type())) {
        return new Found(candidate.array(), candidate.type(), at);
      }
    }
    return null;
  }

  private void add(Found array) {
    found.add(array);
    found.sort(Comparator.comparingInt(Found::start));
    missing.removeIf(other -> other.overlaps(array.array()));
  }

  /** Looks in the gaps for the doubles that are missing, as numbers that a reader has scaled. */
  ArraySearch withScales() {
    for (AtomArray array : List.copyOf(missing)) {
      if (array.lanes[0].type() != ElementType.F64 || !missing.contains(array)) {
        continue;
      }
      for (int gap = 0; gap <= found.size(); gap++) {
        int from = gap == 0 ? span.from() : found.get(gap - 1).end();
        int to = gap == found.size() ? span.to() : found.get(gap).start();
        Found scaled = ScaleSearch.find(array, new Span(span.bytes(), from, to));
        if (scaled != null) {
          add(scaled);
          scaledTypes.add(0, scaled.type());
          scaledTypes.subList(Math.min(scaledTypes.size(), 8), scaledTypes.size()).clear();
          break;
        }
      }
    }
    return this;
  }

  List<Found> found() {
    return found;
  }

  int[] order() {
    return order;
  }

  long covered() {
    return found.stream().mapToLong(array -> array.end() - array.start()).sum();
  }

  /** Returns whether an array is missing, and the bytes that are left could hold one. */
  boolean leavesMuch() {
    return !missing.isEmpty() && (found.isEmpty() || span.length() - covered() >= 2L * rows);
  }

  boolean isBigEndian() {
    return found.isEmpty() || found.get(0).type().bigEndian();
  }

  BinaryField fieldOf(Found place) {
    return place.array().fieldFor(span.bytes(), place.start(), place.type(), missing);
  }
}

package org.tarn.conformance.internal.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tarn.conformance.internal.dump.ErrorClass;
import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.conformance.internal.writer.FrameSet;
import org.tarn.data.Frame;

/** Cases that are numbered in the order in which they are defined. New ones go at the end. */
abstract class Cases {
  private static final int MOST = 100;

  private final int firstNumber;
  private final List<Draft> drafts = new ArrayList<>();
  private String section = "";

  Cases(int firstNumber) {
    this.firstNumber = firstNumber;
  }

  abstract void define();

  /** Names the part of the specification for the cases that follow. */
  final void section(String pageAndAnchor) {
    section = pageAndAnchor;
  }

  final Draft valid(String name, ArchiveBuilder archive) {
    int number = firstNumber + drafts.size();
    if (number / MOST != firstNumber / MOST) {
      throw new IllegalStateException(getClass().getSimpleName() + " has used up its numbers");
    }
    Draft draft = new Draft(String.format(Locale.ROOT, "%04d-%s", number, name), section, archive);
    drafts.add(draft);
    return draft;
  }

  final Draft corrupt(String rule, String name, ArchiveBuilder archive) {
    return valid(name, archive).rule(rule).error(ErrorClass.CORRUPT);
  }

  static ArchiveBuilder archive() {
    return new ArchiveBuilder();
  }

  static ArchiveBuilder closed(FrameSet set) {
    return archive().set(set).close();
  }

  static ArchiveBuilder closed(List<Frame> frames) {
    return closed(FrameSet.of(frames));
  }

  static ArchiveBuilder closed(Frame... frames) {
    return closed(List.of(frames));
  }

  final List<Draft> drafts() {
    define();
    return drafts;
  }
}

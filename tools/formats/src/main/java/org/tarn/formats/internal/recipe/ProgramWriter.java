package org.tarn.formats.internal.recipe;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tarn.coding.PayloadWriter;
import org.tarn.data.Frame;
import org.tarn.data.FrameRange;

/** Collects a program, and passes it on in sections of bounded size. */
public final class ProgramWriter {
  /** Short, since an append shares only whole sections with the recipe before it. */
  private static final int USUAL_BYTES = 1 << 16;

  /** For a frame that needs more, where a longer section compresses better. */
  private static final int MOST_BYTES = 1 << 22;

  private static final int CHUNK = 1 << 20;
  private static final int MOST_RANGES = 1 << 10;

  private final Sink sink;
  private PayloadWriter out = new PayloadWriter();
  private final List<FrameRange> frames = new ArrayList<>();
  private long unstatedFrames;
  private int mark;
  private int sections;

  /** Where sections go. */
  public interface Sink {
    void accept(Section section, List<FrameRange> frames) throws IOException;
  }

  public ProgramWriter(Sink sink) {
    this.sink = sink;
  }

  /** Starts an operation, whose fields the caller adds. */
  public PayloadWriter op(int op) throws IOException {
    if (out.size() >= MOST_BYTES) {
      endSection();
    }
    stateFrames();
    return out.u8(op);
  }

  /** Adds an operation that takes bytes, as often as their number calls for. */
  public void op(int op, byte[] bytes, int from, int to) throws IOException {
    for (int at = from; at < to; ) {
      int end = at + Math.min(to - at, CHUNK);
      op(op).section(Arrays.copyOfRange(bytes, at, end));
      at = end;
    }
  }

  /** Runs the skeleton on a frame, which has an ordinal in the archive. */
  public void frame(Frame frame, long ordinal) throws IOException {
    mark = frames.isEmpty() ? FrameValues.mark(frame) : mark;
    addRange(frames, ordinal, ordinal + 1);
    unstatedFrames++;
    if (out.size() >= USUAL_BYTES || frames.size() >= MOST_RANGES) {
      endSection();
    }
  }

  /** Adds frames to a list, as a part of its last range if they continue that. */
  public static void addRange(List<FrameRange> ranges, long start, long end) {
    int last = ranges.size() - 1;
    if (last >= 0 && ranges.get(last).end() == start) {
      ranges.set(last, new FrameRange(ranges.get(last).start(), end));
    } else {
      ranges.add(new FrameRange(start, end));
    }
  }

  /** Passes on what is left, and returns the number of sections. */
  public int finish() throws IOException {
    endSection();
    return sections;
  }

  private void stateFrames() {
    if (unstatedFrames > 0) {
      out.u8(Op.FRAMES).varint(unstatedFrames);
      unstatedFrames = 0;
    }
  }

  private void endSection() throws IOException {
    stateFrames();
    if (out.size() > 0) {
      sink.accept(Section.of(sections++, mark, out.toByteArray()), List.copyOf(frames));
      out = new PayloadWriter();
      frames.clear();
      mark = 0;
    }
  }
}

package org.tarn.internal.parity;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tarn.internal.parity.Ranges.Range;
import org.tarn.internal.work.Memory;
import org.tarn.io.ByteSource;
import org.tarn.util.Workers;

/**
 * A source with patches over some of its bytes. They are worked out when those bytes are read, and
 * forgotten again, so the memory does not grow with the damage.
 */
final class PatchedSource implements ByteSource {
  private final ByteSource base;
  private final Ranges changeable;
  private final List<Mend> mends = new ArrayList<>();
  private final Map<Mend, List<Patch>> recent = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<Mend> counted = new HashSet<>();
  private long recentBytes;
  private long changedBytes;
  private long size;

  private record Mend(long start, long end, Workers.Job<List<Patch>> patches) {}

  /** The base has to give zeros past its end, and so does this. */
  PatchedSource(ByteSource base, Ranges changeable) throws IOException {
    this.base = base;
    this.changeable = changeable;
    size = base.size();
  }

  boolean mayChange(long start, long end) {
    return changeable.touches(start, end);
  }

  /** Adds the way to patch a range. It goes over what was added before. */
  void add(long start, long end, Workers.Job<List<Patch>> patches) {
    if (mayChange(start, end)) {
      mends.add(new Mend(start, end, patches));
    }
  }

  void extendTo(long end) {
    size = Math.max(size, end);
  }

  @Override
  public synchronized void read(long position, byte[] target, int offset, int length)
      throws IOException {
    base.read(position, target, offset, length);
    for (Range range : changeable.within(position, position + length)) {
      for (Mend mend : mends) {
        if (mend.start() < range.end() && range.start() < mend.end()) {
          patchesOf(mend).forEach(patch -> patch.apply(range, target, position - offset));
        }
      }
    }
  }

  private List<Patch> patchesOf(Mend mend) throws IOException {
    List<Patch> patches = recent.get(mend);
    if (patches == null) {
      patches = mend.patches().run();
      if (counted.add(mend)) {
        for (Patch patch : patches) {
          changedBytes += patch.changesTo(base, changeable);
        }
      }
      recentBytes += bytesOf(patches);
      for (Iterator<List<Patch>> oldest = recent.values().iterator();
          recentBytes > Memory.AHEAD / 2 && oldest.hasNext(); ) {
        recentBytes -= bytesOf(oldest.next());
        oldest.remove();
      }
      recent.put(mend, patches);
    }
    return patches;
  }

  private static long bytesOf(List<Patch> patches) {
    return patches.stream().mapToLong(Patch::length).sum();
  }

  synchronized long changedBytes() {
    return changedBytes;
  }

  @Override
  public String name() {
    return base.name();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void close() {}
}

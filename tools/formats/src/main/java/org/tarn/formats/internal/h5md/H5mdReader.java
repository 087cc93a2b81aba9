package org.tarn.formats.internal.h5md;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Units;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.h5md.H5mdChannels.Track;
import org.tarn.formats.internal.hdf5.Hdf5File;
import org.tarn.formats.internal.netcdf.RowSorter;

/**
 * Reads H5MD, in which each element has its own steps. There is a frame for each step at which the
 * particles have a sample, and the box and the observables join the frame with their step.
 */
public final class H5mdReader implements FrameSource {
  private final ReadContext context;
  private final H5mdChannels channels;
  private final H5mdBox box;
  private final List<Element> leaders;
  private final List<OptionalDouble> timeFactors;
  private final String timeUnit;
  private final @Nullable RowSorter sorter;

  /** Finds the elements. */
  public H5mdReader(Hdf5File file, ReadContext context) throws IOException {
    this.context = context;
    channels = new H5mdChannels(file, context);
    Channel first = channels.tracks.get(0).channel();
    String lengthUnit = first.name().equals(Channel.POSITIONS) ? first.unit() : Units.UNKNOWN;
    box = new H5mdBox(file, channels.group + "/box", lengthUnit, context);
    leaders =
        channels.tracks.stream()
            .filter(track -> track.channel().variesByAtom() && track.element().varies)
            .map(Track::element)
            .toList();
    String stated =
        leaders.stream()
            .map(Element::timeUnit)
            .filter(unit -> !unit.equals(Units.UNKNOWN))
            .findFirst()
            .orElse(Units.UNKNOWN);
    timeUnit = context.unit("time", stated, UnitSystem::time);
    timeFactors =
        leaders.stream()
            .map(Element::timeUnit)
            .map(unit -> Units.factor(unit.equals(Units.UNKNOWN) ? stated : unit, stated))
            .toList();
    boolean idsVary = leaders.stream().anyMatch(e -> e.path.equals(channels.group + "/id"));
    sorter = idsVary ? new RowSorter(context, false) : null;
  }

  /** Returns whether a file is laid out as H5MD. */
  public static boolean recognises(Hdf5File file) {
    return file.isGroup("h5md") || file.isGroup("particles");
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    if (leaders.isEmpty() ? context.frame() > 0 : !hasWholeFrame()) {
      reportLeftSamples();
      return false;
    }
    frame.reset(channels.atoms);
    long step = startFrame(frame);
    for (Track track : channels.tracks) {
      if (isAt(track.element(), step)) {
        frame.put(track.channel(), track.element().take());
      }
    }
    Element edges = box.edges;
    if (edges == null) {
      frame.setCell(box.fixedCell());
    } else if (isAt(edges, step)) {
      frame.setCell(box.cell(edges.take()));
    }
    if (sorter != null) {
      sorter.sort(frame, 0);
    }
    return true;
  }

  private boolean hasWholeFrame() throws IOException {
    boolean any = false;
    for (Element leader : leaders) {
      if (leader.hasMore() && !leader.isWritten()) {
        throw new EOFException(leader.path + " has room for frames that were never written");
      }
      any |= leader.hasMore();
    }
    return any;
  }

  /** Gives the frame the earliest step that is left and its time, and returns the step. */
  private long startFrame(Frame frame) throws IOException {
    long step = leaders.isEmpty() ? 0 : Long.MAX_VALUE;
    for (Element leader : leaders) {
      step = leader.hasMore() ? Math.min(step, leader.step()) : step;
    }
    for (int i = 0; i < leaders.size(); i++) {
      Element leader = leaders.get(i);
      if (leader.hasMore() && leader.step() == step) {
        if (leader.hasSteps()) {
          frame.setStep(step);
        }
        OptionalDouble time = leader.time();
        if (frame.time().isEmpty() && time.isPresent() && timeFactors.get(i).isPresent()) {
          frame.setTime(time.getAsDouble() * timeFactors.get(i).getAsDouble(), timeUnit);
        }
      }
    }
    return step;
  }

  /** Moves an element on to a step, and returns whether it has a value there. */
  private boolean isAt(Element element, long step) throws IOException {
    if (!element.varies) {
      return true;
    }
    if (!element.hasSteps() && !leaders.contains(element)) {
      return element.isWritten();
    }
    if (element.isWritten() && element.step() < step) {
      leaveOutSamples(element);
      do {
        element.skip();
      } while (element.isWritten() && element.step() < step);
    }
    return element.isWritten() && element.step() == step;
  }

  private void reportLeftSamples() throws IOException {
    for (Track track : channels.tracks) {
      if (track.element().isWritten()) {
        leaveOutSamples(track.element());
      }
    }
    if (box.edges != null && box.edges.isWritten()) {
      leaveOutSamples(box.edges);
    }
  }

  private void leaveOutSamples(Element element) {
    context.leaveOut(element.path + " at the steps that have no particles");
  }

  @Override
  public void close() {}
}

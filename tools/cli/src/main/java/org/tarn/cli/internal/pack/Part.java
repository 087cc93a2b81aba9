package org.tarn.cli.internal.pack;

import java.io.Closeable;
import java.io.IOException;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.data.Frame;
import org.tarn.formats.ImportOptions;

/**
 * An input whose first frame is read, so that its topology and its atom count are known.
 *
 * @param frame the first frame, until it is reused for the next
 */
record Part(Location location, Trajectory trajectory, Frame frame, boolean hasFrames)
    implements Closeable {
  static Part open(Location location, ImportOptions options, Restoring restoring)
      throws IOException {
    return of(location, Trajectory.open(location, options, restoring != Restoring.OFF));
  }

  /** Reads the first frame, and takes over closing the trajectory. */
  static Part of(Location location, Trajectory trajectory) throws IOException {
    try {
      Frame frame = new Frame();
      return new Part(location, trajectory, frame, trajectory.next(frame));
    } catch (IOException | RuntimeException e) {
      trajectory.close();
      throw e;
    }
  }

  String name() {
    return location.name();
  }

  @Override
  public void close() throws IOException {
    trajectory.close();
  }
}

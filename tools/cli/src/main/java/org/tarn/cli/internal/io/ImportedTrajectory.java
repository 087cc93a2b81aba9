package org.tarn.cli.internal.io;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tarn.TarnReader;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;
import org.tarn.formats.FormatException;
import org.tarn.formats.RecipeWriter;
import org.tarn.formats.TrajectoryReader;

/** A file in another format than Tarn. */
record ImportedTrajectory(TrajectoryReader reader) implements Trajectory {
  @Override
  public boolean next(Frame frame) throws IOException {
    try {
      return reader.next(frame);
    } catch (FormatException e) {
      if (!reader.couldSkipDamage()) {
        throw e;
      }
      String[] fileAndProblem = String.valueOf(e.getMessage()).split(": ", 2);
      throw new FormatException(
          fileAndProblem[0], fileAndProblem[1] + "; --skip-damaged keeps the whole frames");
    }
  }

  @Override
  public String format() {
    return reader.format();
  }

  @Override
  public Metadata metadata() {
    return new Metadata("", List.of(reader.source()), reader.losses(), Map.of());
  }

  @Override
  public Optional<Topology> topology() {
    return reader.topology();
  }

  @Override
  public Optional<TarnReader> archive() {
    return Optional.empty();
  }

  @Override
  public RecipeWriter.Draft startRecipes(RecipeWriter recipes, Location location)
      throws IOException {
    return recipes.start(reader, location.modified());
  }

  @Override
  public List<String> warnings() {
    return reader.warnings();
  }

  @Override
  public Optional<String> loss() {
    return reader.cut().map(TrajectoryReader.Cut::message);
  }

  @Override
  public List<TrajectoryReader.Gap> gaps() {
    return reader.gaps();
  }

  @Override
  public long bytesRead() {
    return reader.bytesRead();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}

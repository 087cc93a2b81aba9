package org.tarn.cli.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tarn.TarnReader;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;
import org.tarn.formats.CellConvention;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.RecipeWriter;
import org.tarn.formats.internal.Misreadings;

/** Every frame of an archive, with the units that version 1.0 got wrong put right. */
final class ArchivedTrajectory implements Trajectory {
  private final ArchiveFile file;
  private final FrameSource frames;
  private final boolean ignoresOptions;
  private long framesRead;
  private boolean keepsUnits;
  private Optional<String> wrongUnits = Optional.empty();

  ArchivedTrajectory(ArchiveFile file, ImportOptions options) throws IOException {
    ignoresOptions = options.units().isPresent() || options.dcdCell() != CellConvention.AUTO;
    this.file = file;
    frames = file.reader().frames();
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    boolean found = frames.next(frame);
    framesRead += found ? 1 : 0;
    if (found && !keepsUnits) {
      Optional<String> fault = Misreadings.relabel(metadata(), frame);
      wrongUnits = wrongUnits.or(() -> fault);
    }
    return found;
  }

  @Override
  public void keepStoredUnits() {
    keepsUnits = true;
  }

  @Override
  public String format() {
    return "tarn";
  }

  @Override
  public Metadata metadata() {
    return file.reader().metadata();
  }

  @Override
  public Optional<Topology> topology() throws IOException {
    return file.reader().topology();
  }

  @Override
  public Optional<TarnReader> archive() {
    return Optional.of(file.reader());
  }

  @Override
  public RecipeWriter.Draft startRecipes(RecipeWriter recipes, Location location)
      throws IOException {
    return recipes.start(file.reader());
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(file.warnings());
    wrongUnits.ifPresent(
        fault -> warnings.add(file.name() + ": " + fault + "; the right units are taken"));
    if (ignoresOptions) {
      warnings.add(
          file.name()
              + " is an archive and states its own units and cells, so --units and --dcd-cell have"
              + " no effect on it");
    }
    return warnings;
  }

  @Override
  public Optional<String> loss() {
    return file.loss();
  }

  @Override
  public long bytesRead() {
    long count = file.reader().frameCount();
    return framesRead == count ? file.size() : (long) ((double) framesRead / count * file.size());
  }

  @Override
  public void close() throws IOException {
    try (file) {
      frames.close();
    }
  }
}

package org.tarn.formats.internal.hdf5;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.util.Arrays;

/**
 * Puts rows together from the chunks that they cross. jHDF's slices would unpack a chunk again for
 * each row, and give zeros for one that is missing.
 */
final class ChunkReader {
  private static final long MAX_CHUNK_BYTES = 1 << 30;

  private final Hdf5File file;
  private final String path;
  private final ChunkedDataset dataset;
  private final int[] shape;
  private final int[] chunk;
  private final int[] chunkStrides;
  private final int[] windowStrides;
  private final int chunkBytes;
  private final long storedRowBytes;

  /** Past this dimension a chunk spans the array, so that its part is copied in one piece. */
  private final int lastSplit;

  ChunkReader(Hdf5File file, String path, ChunkedDataset dataset, int elementBytes)
      throws IOException {
    this.file = file;
    this.path = path;
    this.dataset = dataset;
    shape = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    if (chunk.length != shape.length || Arrays.stream(chunk).anyMatch(length -> length < 1)) {
      throw new IllegalStateException(path + " has chunks of the shape " + Arrays.toString(chunk));
    }
    chunkStrides = new int[shape.length];
    windowStrides = new int[shape.length];
    long bytes = elementBytes;
    long chunksInRow = 1;
    int split = 0;
    for (int d = shape.length - 1; d >= 0; d--) {
      chunkStrides[d] = (int) bytes;
      windowStrides[d] = d == shape.length - 1 ? elementBytes : windowStrides[d + 1] * shape[d + 1];
      bytes *= chunk[d];
      if (bytes > MAX_CHUNK_BYTES) {
        throw file.error(path + " has chunks of more than the limit of 1 GiB");
      }
      chunksInRow *= d == 0 ? 1 : chunks(shape[d], d);
      split = chunk[d] == shape[d] ? split : Math.max(split, d);
    }
    chunkBytes = (int) bytes;
    lastSplit = split;
    // Each chunk that was written takes more than this in the index.
    if (chunksInRow > Math.max(1024, file.storage().size() / 8)) {
      throw file.error(path + " has more chunks in a frame than the file can hold");
    }
    requireReadableIndex();
    storedRowBytes = Math.max(0, dataset.getStorageInBytes() / shape[0]);
  }

  private long chunks(long length, int dimension) {
    return (length - 1) / chunk[dimension] + 1;
  }

  /** HDF5 1.10's array indices count chunks by the largest shape, and jHDF by the present one. */
  private void requireReadableIndex() {
    long[] most = dataset.getMaxSize();
    boolean isTree = Arrays.stream(most).filter(length -> length == -1).count() > 1;
    for (int d = 1; dataset instanceof ChunkedDatasetV4 && !isTree && d < shape.length; d++) {
      if (most[d] == -1 || chunks(most[d], d) != chunks(shape[d], d)) {
        throw new IllegalStateException(path + " can grow along more than its frames");
      }
    }
  }

  int rowsLeftInChunk(long row) {
    return chunk[0] - (int) (row % chunk[0]);
  }

  /** Copies rows of one chunk's height to a window, and returns whether any chunk had them. */
  boolean read(long firstRow, int rows, byte[] window) {
    int[] corner = new int[shape.length];
    int skipped = (int) (firstRow % chunk[0]);
    corner[0] = (int) firstRow - skipped;
    boolean found = false;
    do {
      byte[] bytes = unpack(corner);
      if (bytes.length > 0) {
        found = true;
        copy(bytes, skipped * chunkStrides[0], window, 0, corner, 0, rows);
      }
    } while (advance(corner));
    file.count(rows * storedRowBytes);
    return found;
  }

  private boolean advance(int[] corner) {
    for (int d = corner.length - 1; d > 0; d--) {
      if (shape[d] - corner[d] > chunk[d]) {
        corner[d] += chunk[d];
        return true;
      }
      corner[d] = 0;
    }
    return false;
  }

  /** Returns no bytes for a chunk that was never written. */
  private byte[] unpack(int[] corner) {
    try {
      byte[] bytes = file.exactly(() -> dataset.getDecompressedChunk(corner));
      if (bytes.length != chunkBytes) {
        throw new IllegalStateException(
            "a chunk of " + path + " has " + bytes.length + " bytes, not " + chunkBytes);
      }
      return bytes;
    } catch (HdfException e) {
      // In an index of HDF5 1.10, jHDF misplaces the chunks after a gap; a gap there is an error.
      if (String.valueOf(e.getMessage()).startsWith("No chunk with offset")
          && (!(dataset instanceof ChunkedDatasetV4) || dataset.isEmpty())) {
        return new byte[0];
      }
      throw e;
    }
  }

  private void copy(
      byte[] from, int source, byte[] to, int target, int[] corner, int d, int count) {
    if (d == lastSplit) {
      System.arraycopy(from, source, to, target, count * chunkStrides[d]);
      return;
    }
    int inner = Math.min(chunk[d + 1], shape[d + 1] - corner[d + 1]);
    int start = target + corner[d + 1] * windowStrides[d + 1];
    for (int i = 0; i < count; i++) {
      copy(
          from,
          source + i * chunkStrides[d],
          to,
          start + i * windowStrides[d],
          corner,
          d + 1,
          inner);
    }
  }
}

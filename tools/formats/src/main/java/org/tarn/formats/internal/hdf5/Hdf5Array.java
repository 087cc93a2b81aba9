package org.tarn.formats.internal.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.message.FillValueMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An array that is read by rows, which are its slices along the first dimension. A scalar has one
 * row. It holds a window of rows, so that reading in order unpacks each chunk once.
 */
public final class Hdf5Array {
  private static final int MAX_ROW_BYTES = 2_000_000_000;
  private static final int CHUNKED_WINDOW_BYTES = 32 << 20;
  private static final int PLAIN_WINDOW_BYTES = 16 << 10;

  private final Hdf5File file;
  private final String path;
  private final Dataset dataset;
  private final StoredType type;
  private final long[] shape;
  private @Nullable ChunkReader chunks;
  private byte[] window = {};
  private long firstRow;
  private int windowRows;
  private boolean isWritten;
  private @Nullable Object decoded;

  private Hdf5Array(Hdf5File file, String path, Dataset dataset, StoredType type) {
    this.file = file;
    this.path = path;
    this.dataset = dataset;
    this.type = type;
    shape = dataset.getDimensionsAsLong();
    if (Arrays.stream(shape).anyMatch(length -> length < 0)) {
      throw new IllegalStateException(path + " has a negative length");
    }
  }

  static @Nullable Hdf5Array of(Hdf5File file, String path, Dataset dataset) {
    StoredType type = StoredType.of(dataset.getDataType());
    return type == null ? null : new Hdf5Array(file, path, dataset, type);
  }

  /** Returns its path in the file. */
  public String path() {
    return path;
  }

  /** Returns where it is in the file, by which attributes refer to it. */
  public long address() {
    return dataset.getAddress();
  }

  /** Returns the type of its elements. */
  public StoredType type() {
    return type;
  }

  /** Returns the number of dimensions. */
  public int rank() {
    return shape.length;
  }

  /** Returns the length of a dimension; 1 past the last. */
  public long length(int dimension) {
    return dimension < shape.length ? shape[dimension] : 1;
  }

  /** Returns whether the first dimension is unlimited. */
  public boolean canGrow() {
    return shape.length > 0 && dataset.getMaxSize()[0] == -1;
  }

  /** Returns the product of the lengths from a dimension on, at most 2^31 - 1. */
  public int count(int fromDimension) {
    long count = 1;
    for (int d = fromDimension; d < shape.length; d++) {
      count = Math.min(Integer.MAX_VALUE, count * Math.min(Integer.MAX_VALUE, shape[d]));
    }
    return (int) count;
  }

  /** Returns whether a row exists, and any of it was written. */
  public boolean has(long row) throws IOException {
    if (row >= length(0)) {
      return false;
    }
    load(row);
    return isWritten;
  }

  /**
   * Returns a row's little-endian bytes, valid until the next call. What was never written, or lies
   * past the last row, has the array's fill value.
   */
  public ByteBuffer bytes(long row) throws IOException {
    load(row);
    int size = bytesFrom(1);
    return ByteBuffer.wrap(window, (int) (row - firstRow) * size, size)
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns a row as an array of the element type, valid until the next call. */
  public Object row(long row) throws IOException {
    decoded = type.decode(bytes(row), decoded);
    return decoded;
  }

  /** Returns all rows as one array of the element type. */
  public Object whole() throws IOException {
    ByteBuffer all = ByteBuffer.allocate(bytesFrom(0)).order(ByteOrder.LITTLE_ENDIAN);
    for (long row = 0; all.hasRemaining(); row++) {
      all.put(bytes(row));
    }
    return type.decode(all.flip(), null);
  }

  private int bytesFrom(int dimension) throws IOException {
    long bytes = (long) count(dimension) * type.size();
    if (bytes > MAX_ROW_BYTES) {
      throw file.error(path + " has more than the limit of 2 GB in a frame");
    }
    return (int) bytes;
  }

  private void load(long row) throws IOException {
    if (row >= firstRow && row - firstRow < windowRows) {
      return;
    }
    int rowBytes = bytesFrom(1);
    firstRow = row;
    windowRows = 0;
    long left = length(0) - row;
    int rows = 1;
    if (left <= 0 || rowBytes == 0) {
      startWindow(rowBytes);
      isWritten = false;
    } else if (dataset instanceof ChunkedDataset chunked) {
      chunks = chunks == null ? new ChunkReader(file, path, chunked, type.size()) : chunks;
      left = Math.min(left, chunks.rowsLeftInChunk(row));
      rows = (int) Math.max(1, Math.min(left, CHUNKED_WINDOW_BYTES / rowBytes));
      startWindow(rows * rowBytes);
      isWritten = chunks.read(row, rows, window);
    } else {
      rows = (int) Math.max(1, Math.min(left, PLAIN_WINDOW_BYTES / rowBytes));
      rows = readPlain(Math.multiplyExact(row, rowBytes), rows, rowBytes);
    }
    type.makeLittleEndian(window);
    windowRows = rows;
  }

  /** Returns how many rows were read: a cut file may have fewer. */
  private int readPlain(long offset, int wanted, int rowBytes) {
    isWritten = !dataset.isEmpty();
    int rows = wanted;
    if (!isWritten) {
      startWindow(rows * rowBytes);
    } else if (dataset instanceof ContiguousDataset plain) {
      long address = plain.getDataAddress() + offset;
      long left = file.storage().size() - file.storage().getUserBlockSize() - address;
      rows = (int) Math.min(rows, left / rowBytes);
      if (rows < 1) {
        throw new IllegalStateException(path + " runs past the end of the file");
      }
      window = file.storage().readBufferFromAddress(address, rows * rowBytes).array();
      file.count(window.length);
    } else {
      ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer().duplicate().rewind();
      ByteBuffer part = compact.slice(Math.toIntExact(offset), rows * rowBytes);
      window = new byte[rows * rowBytes];
      part.get(window);
    }
    return rows;
  }

  /** Makes the window this long, and full of the fill value. */
  private void startWindow(int bytes) {
    window = window.length == bytes ? window : new byte[bytes];
    var header = ((DatasetBase) dataset).getHeader();
    FillValueMessage fill =
        header.hasMessageOfType(FillValueMessage.class)
            ? header.getMessageOfType(FillValueMessage.class)
            : null;
    if (bytes == 0 || fill == null || !fill.isFillValueDefined() || fill.getFillValue() == null) {
      Arrays.fill(window, (byte) 0);
      return;
    }
    fill.getFillValue().get(0, window, 0, type.size());
    for (long done = type.size(); done < bytes; done *= 2) {
      System.arraycopy(window, 0, window, (int) done, (int) Math.min(done, bytes - done));
    }
  }
}

package org.tarn.spark;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.tarn.io.ByteSource;

/** A file of any Hadoop file system. A read after a close opens it again. */
final class HadoopSource implements ByteSource {
  private final Path path;
  private final long size;
  private final FileSystem files;
  private @Nullable FSDataInputStream in;

  /** The size is the one that planning saw, so that every task sees the same archive. */
  HadoopSource(StoredFile file, Configuration configuration) throws IOException {
    path = file.path();
    size = file.size();
    files = RawFiles.of(path, configuration);
  }

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, byte[] target, int offset, int length) throws IOException {
    opened().readFully(position, target, offset, length);
  }

  private synchronized FSDataInputStream opened() throws IOException {
    if (in == null) {
      in = files.open(path);
    }
    return in;
  }

  @Override
  public synchronized void close() throws IOException {
    if (in != null) {
      in.close();
      in = null;
    }
  }
}

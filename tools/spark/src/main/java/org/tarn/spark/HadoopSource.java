package org.tarn.spark;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.tarn.io.ByteSource;

/** A file of any Hadoop file system. */
final class HadoopSource implements ByteSource {
  private final String name;
  private final long size;
  private final FSDataInputStream in;

  /** The size is the one that planning saw, so that every task sees the same archive. */
  HadoopSource(StoredFile file, Configuration configuration) throws IOException {
    Path path = file.path();
    name = path.toString();
    size = file.size();
    in = RawFiles.of(path, configuration).open(path);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, byte[] target, int offset, int length) throws IOException {
    in.readFully(position, target, offset, length);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

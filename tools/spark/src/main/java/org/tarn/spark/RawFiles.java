package org.tarn.spark;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Gets past the {@code .crc} side files of Hadoop's local file system. They go stale when another
 * program appends to an archive, which has checksums of its own.
 */
final class RawFiles {
  private RawFiles() {}

  /** Returns the file system that reads and writes a path without side files. */
  static FileSystem of(Path path, Configuration configuration) throws IOException {
    FileSystem files = path.getFileSystem(configuration);
    return files instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : files;
  }
}

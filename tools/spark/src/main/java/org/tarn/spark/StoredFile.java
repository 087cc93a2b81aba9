package org.tarn.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.tarn.TarnReader;

/** A file as it was listed. */
record StoredFile(URI uri, long size, long modifiedMillis) implements Serializable {
  /** Lists what a glob names, and the wanted files in and below the folders that it names. */
  static List<StoredFile> list(String glob, Predicate<String> wanted, Configuration configuration)
      throws IOException {
    Path pattern = new Path(glob);
    FileSystem files = pattern.getFileSystem(configuration);
    FileStatus[] matches = files.globStatus(pattern);
    List<StoredFile> found = new ArrayList<>();
    if (matches != null) {
      for (FileStatus match : matches) {
        add(files, match, wanted, found);
      }
    }
    if (found.isEmpty()) {
      throw new FileNotFoundException(glob + " names no file that can be read");
    }
    return found;
  }

  private static void add(
      FileSystem files, FileStatus status, Predicate<String> wanted, List<StoredFile> found)
      throws IOException {
    if (!status.isDirectory()) {
      found.add(of(status));
      return;
    }
    FileStatus[] children = files.listStatus(status.getPath());
    Arrays.sort(children);
    for (FileStatus child : children) {
      String name = child.getPath().getName();
      boolean hidden = name.startsWith(".") || name.startsWith("_");
      if (!hidden && (child.isDirectory() || wanted.test(name))) {
        add(files, child, wanted, found);
      }
    }
  }

  static StoredFile of(FileStatus status) {
    return new StoredFile(status.getPath().toUri(), status.getLen(), status.getModificationTime());
  }

  Path path() {
    return new Path(uri);
  }

  TarnReader openArchive(Configuration configuration) throws IOException {
    return TarnReader.open(new HadoopSource(this, configuration));
  }
}

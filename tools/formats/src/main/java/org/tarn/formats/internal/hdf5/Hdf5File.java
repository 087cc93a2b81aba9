package org.tarn.formats.internal.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.links.SoftLink;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.ReadContext;

/**
 * The groups and arrays of an HDF5 file, by their paths, such as {@code particles/all/position}.
 * The root's path is empty. Links within the file are followed, and those to other files never.
 */
public final class Hdf5File {
  private static final int MAX_OBJECTS = 4000;
  private static final int MAX_DEPTH = 32;
  private static final int MAX_PROPERTY_CHARACTERS = 1 << 20;
  private static final int NAMES_LISTED = 8;

  private final ReadContext context;
  private final WholeReads reads;
  private final HdfFile root;
  private final Map<String, Node> nodes = new TreeMap<>();
  private final Set<String> used = new HashSet<>();
  private final List<String> notKept = new ArrayList<>();
  private long propertyCharacters;
  private long bytesRead;

  Hdf5File(FileChannel channel, ReadContext context) {
    this.context = context;
    Filters.install();
    reads = new WholeReads(channel);
    root = new HdfFile(reads, URI.create("input"));
    reads.padsAtTheEnd = !isCut();
  }

  /** Reads values, every byte of which must be in the file. */
  <T> T exactly(Supplier<T> read) {
    boolean before = reads.padsAtTheEnd;
    reads.padsAtTheEnd = false;
    try {
      return read.get();
    } finally {
      reads.padsAtTheEnd = before;
    }
  }

  boolean isCut() {
    return storage().size() < storage().getSuperblock().getEndOfFileAddress();
  }

  HdfBackingStorage storage() {
    return root.getHdfBackingStorage();
  }

  long bytesRead() {
    return bytesRead;
  }

  void count(long bytes) {
    bytesRead += bytes;
  }

  void list() throws IOException {
    nodes.put("", root);
    list(root, "", new ArrayList<>(List.of(root.getAddress())));
  }

  private void list(Group group, String prefix, List<Long> above) throws IOException {
    for (Map.Entry<String, Node> child : group.getChildren().entrySet()) {
      String path = prefix + child.getKey();
      Node node = resolve(child.getValue(), 0);
      if (nodes.size() + notKept.size() > MAX_OBJECTS || above.size() > MAX_DEPTH) {
        throw error("it has more than " + MAX_OBJECTS + " objects or " + MAX_DEPTH + " levels");
      }
      if (node == null) {
        notKept.add(path + " (a link that is broken or leaves the file)");
      } else if (!(node instanceof Group inner)) {
        nodes.put(path, node);
      } else if (!above.contains(node.getAddress())) {
        nodes.put(path, node);
        above.add(node.getAddress());
        list(inner, path + "/", above);
        above.remove(above.size() - 1);
      }
    }
  }

  /** jHDF's own lookup would open any file that a link names. */
  private @Nullable Node resolve(@Nullable Node node, int hops) {
    if (!(node instanceof SoftLink link)) {
      return node == null || node.isLink() ? null : node;
    }
    Node at = link.getTargetPath().startsWith("/") ? root : link.getParent();
    String[] names = link.getTargetPath().split("/", -1);
    for (int i = 0; i < names.length && at != null; i++) {
      if (!names[i].isEmpty() && !names[i].equals(".")) {
        boolean goesOn = at instanceof Group && hops < 3 && i < MAX_DEPTH;
        at = goesOn ? resolve(((Group) at).getChild(names[i]), hops + 1) : null;
      }
    }
    return at;
  }

  /** Returns whether there is a group at a path. */
  public boolean isGroup(String path) {
    return nodes.get(path) instanceof Group;
  }

  /** Returns the paths of a group's members, in order. */
  public List<String> members(String group) {
    String prefix = group.isEmpty() ? "" : group + "/";
    return nodes.keySet().stream()
        .filter(path -> !path.isEmpty() && path.startsWith(prefix))
        .filter(path -> path.indexOf('/', prefix.length()) < 0)
        .toList();
  }

  /** Returns the array at a path; null if there is none, or it has a type that is not read. */
  public @Nullable Hdf5Array array(String path) {
    return nodes.get(path) instanceof Dataset dataset ? Hdf5Array.of(this, path, dataset) : null;
  }

  /** Returns an object's attributes, each as a flat list of numbers or texts. */
  public Map<String, List<Object>> attributes(String path) {
    Node node = nodes.get(path);
    return node == null ? new LinkedHashMap<>() : Attributes.of(node);
  }

  /** Returns an attribute as text, which is empty if there is none. */
  public String text(String path, String attribute) {
    return Attributes.text(attributes(path).getOrDefault(attribute, List.of()));
  }

  /** Notes that an object and its attributes are in the frames, or say nothing. */
  public void use(String path) {
    used.add(path);
  }

  /** Notes that an array and some of its attributes are in the frames. */
  public void useWith(String path, String... attributes) {
    if (used.add(path)) {
      Map<String, List<Object>> others = attributes(path);
      List.of(attributes).forEach(others::remove);
      others.forEach((name, value) -> keep(path + ":" + name, Attributes.text(value)));
    }
  }

  /** Makes properties of the attributes and small arrays that are left, and names the others. */
  void keepUnused() throws IOException {
    for (Map.Entry<String, Node> entry : nodes.entrySet()) {
      String path = entry.getKey();
      if (!used.contains(path)) {
        attributes(path).forEach((name, value) -> keep(path + ":" + name, Attributes.text(value)));
        if (entry.getValue() instanceof Dataset dataset) {
          keep(path, Attributes.ofSmall(dataset, array(path)));
        }
      }
    }
    if (!notKept.isEmpty()) {
      int more = notKept.size() - NAMES_LISTED;
      String names = String.join(", ", notKept.stream().limit(NAMES_LISTED).toList());
      context.leaveOut(names + (more > 0 ? " and " + more + " more" : ""));
    }
  }

  private void keep(String key, @Nullable String value) {
    if (value == null || propertyCharacters + value.length() > MAX_PROPERTY_CHARACTERS) {
      notKept.add(key);
    } else {
      propertyCharacters += key.length() + value.length();
      context.properties().putIfAbsent(key.replaceFirst("^:", ""), value);
    }
  }

  /** Returns an error of the frame being read. */
  public FormatException error(String cause) {
    return new FormatException(context.name(), "frame " + context.frame() + ": " + cause);
  }
}

package org.tarn.formats.internal.h5md;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Units;
import org.tarn.formats.internal.ArrayInput;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.hdf5.Hdf5File;

/** Chooses the elements of an H5MD file that become channels: one group's, and the observables. */
final class H5mdChannels {
  private static final int MAX_COMPONENTS = 65_535;
  private static final Map<String, String> NAMES =
      Map.of(
          "position", Channel.POSITIONS, "velocity", Channel.VELOCITIES, "force", Channel.FORCES);
  private static final Map<String, Function<UnitSystem, String>> QUANTITIES =
      Map.of(
          Channel.POSITIONS, UnitSystem::length,
          Channel.VELOCITIES, UnitSystem::velocity,
          Channel.FORCES, UnitSystem::force);

  /** Groups are often a whole system and parts of it. */
  private static final Comparator<Element> PREFERENCE =
      Comparator.comparing((Element main) -> !main.varies)
          .thenComparing(main -> !main.path.endsWith("/position"))
          .thenComparingLong(main -> -main.value.length(main.firstDimension()));

  record Track(Element element, Channel channel) {}

  /** The group of particles that is read: the largest, by preference one that moves. */
  final String group;

  final int atoms;

  /** The positions come first. */
  final List<Track> tracks = new ArrayList<>();

  private final Hdf5File file;
  private final ReadContext context;
  private final Set<String> names = new HashSet<>();

  H5mdChannels(Hdf5File file, ReadContext context) throws IOException {
    this.file = file;
    this.context = context;
    List<Element> mains =
        file.members("particles").stream().flatMap(path -> mainOf(file, path).stream()).toList();
    Element main =
        mains.stream()
            .min(PREFERENCE)
            .orElseThrow(() -> file.error("this H5MD file has no positions, velocities or forces"));
    for (Element other : mains) {
      if (!other.equals(main)) {
        context.leaveOut("the group of " + other.path + ", since only one group is read");
      }
    }
    group = main.path.substring(0, main.path.lastIndexOf('/'));
    long count = main.value.length(main.firstDimension());
    if (count < 1 || count > ArrayInput.MAX_ATOMS) {
      throw file.error(main.path + " has " + count + " atoms, not 1 to " + ArrayInput.MAX_ATOMS);
    }
    if (main.value.count(main.firstDimension() + 1) != 3
        || main.value.type().element() == ElementType.TEXT) {
      throw file.error(main.path + " must have three numbers for each atom");
    }
    atoms = (int) count;
    addOfParticles(main);
    for (String path : file.members(group)) {
      Element element = Element.at(file, path);
      if (element != null && !path.equals(main.path)) {
        addOfParticles(element);
      }
    }
    addObservables("observables");
  }

  private static Optional<Element> mainOf(Hdf5File file, String group) {
    return Stream.of("/position", "/velocity", "/force")
        .flatMap(name -> Stream.ofNullable(Element.at(file, group + name)))
        .findFirst();
  }

  private void addOfParticles(Element element) {
    String name = element.path.substring(group.length() + 1);
    int first = element.firstDimension();
    boolean perAtom = element.value.rank() > first && element.value.length(first) == atoms;
    add(element, perAtom ? NAMES.getOrDefault(name, name) : name, perAtom);
  }

  private void addObservables(String parent) {
    for (String path : file.members(parent)) {
      Element element = Element.at(file, path);
      if (element == null) {
        addObservables(path);
      } else {
        add(element, path.substring("observables/".length()), false);
      }
    }
  }

  private void add(Element element, String wanted, boolean perAtom) {
    int components = element.value.count(element.firstDimension() + (perAtom ? 1 : 0));
    ElementType type = element.value.type().element();
    boolean isVector = perAtom && components == 3 && type != ElementType.TEXT;
    boolean isTaken = names.contains(wanted) || (QUANTITIES.containsKey(wanted) && !isVector);
    String name = isTaken ? element.path : wanted;
    int nameBytes = name.getBytes(StandardCharsets.UTF_8).length;
    if (components < 1 || components > MAX_COMPONENTS || nameBytes > 255 || !names.add(name)) {
      return;
    }
    String unit = element.unit();
    Function<UnitSystem, String> quantity = QUANTITIES.get(name);
    if (quantity != null) {
      unit = context.unit(name, unit, quantity);
      if (unit.equals(Units.UNKNOWN)) {
        context.warn("the file states no unit for " + name + "; name the unit system with --units");
      }
    } else if (unit.equals(Units.UNKNOWN) && !type.isFloat()) {
      unit = Units.NONE;
    }
    element.use();
    tracks.add(
        new Track(element, new Channel(name, type, components, unit, perAtom, element.varies)));
  }
}

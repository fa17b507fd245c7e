package dev.schemarun.procedures.host;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives each file to exactly one loader. A plug-in has its own, and so has a library that a
 * manifest names; the other libraries of a folder share one.
 */
final class PluginLayout {
  final List<PluginLoader> plugins = new ArrayList<>();
  private final List<PluginLoader> libraries = new ArrayList<>();
  private final Map<File, PluginLoader> owners = new HashMap<>();
  private final Set<File> ofParent;

  PluginLayout(List<PluginFile> files, Set<File> ofParent, ClassLoader parent) {
    this.ofParent = ofParent;
    Set<File> named = new HashSet<>();
    for (PluginFile file : files) {
      named.addAll(file.classPath());
    }
    Map<Object, List<PluginFile>> groups = new LinkedHashMap<>();
    for (PluginFile file : files) {
      Object group =
          file.hasProviders() || named.contains(file.canonical())
              ? file.canonical()
              : file.folder().equals(file.path()) ? "named alone" : file.folder();
      groups.putIfAbsent(group, new ArrayList<>());
      requireNonNull(groups.get(group)).add(file);
    }
    for (List<PluginFile> group : groups.values()) {
      PluginLoader loader = new PluginLoader(group, parent, this);
      (group.get(0).hasProviders() ? plugins : libraries).add(loader);
      for (PluginFile file : group) {
        owners.put(file.canonical(), loader);
      }
    }
  }

  /** The loaders of the plug-ins, followed by those of the libraries. */
  List<PluginLoader> loaders() {
    List<PluginLoader> all = new ArrayList<>(plugins);
    all.addAll(libraries);
    return all;
  }

  /**
   * Where a loader looks before the runner: itself, what its manifest names, its folder's
   * libraries, then the other libraries.
   */
  List<PluginLoader> nearby(PluginLoader loader) {
    Set<PluginLoader> nearby = new LinkedHashSet<>(List.of(loader));
    for (PluginFile file : loader.files) {
      for (File named : file.classPath()) {
        if (owners.containsKey(named)) {
          nearby.add(owners.get(named));
        }
      }
    }
    for (PluginLoader library : libraries) {
      if (library.files.get(0).folder().equals(loader.files.get(0).folder())) {
        nearby.add(library);
      }
    }
    nearby.addAll(libraries);
    return List.copyOf(nearby);
  }

  /**
   * Whether the resource lies in a jar that another loader owns. A loader can see such a jar
   * through its manifest's Class-Path.
   */
  boolean belongsToAnother(URL resource, PluginLoader loader) {
    String address = resource.getFile();
    try {
      File jar =
          address.contains("!/")
              ? new File(new URI(address.substring(0, address.indexOf("!/")))).getCanonicalFile()
              : null;
      return jar != null
          && (ofParent.contains(jar) || !owners.getOrDefault(jar, loader).equals(loader));
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      return false;
    }
  }
}

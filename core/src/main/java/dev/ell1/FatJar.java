package dev.ell1;

import dev.ell1.spi.SolverProvider;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.regex.Pattern;

/**
 * Finds the built-in solvers in a jar that merges ell1's modules. Each module lists its solvers in
 * a file of the same name, and by default a tool that merges jars keeps only one of those files.
 */
final class FatJar {
  private FatJar() {}

  /** Returns the names of the classes that may be providers, or none if core has its own jar. */
  static List<String> providerClasses() throws IOException {
    URL self = FatJar.class.getResource("FatJar.class");
    if (self == null
        || !self.getProtocol().equals("jar")
        || !(self.openConnection() instanceof JarURLConnection jar)
        || jar.getJarFile().getEntry("META-INF/services/" + SolverProvider.class.getName())
            == null) {
      return List.of();
    }
    return jar.getJarFile().stream()
        .map(JarEntry::getName)
        .filter(name -> name.endsWith(".class"))
        .map(name -> name.substring(0, name.length() - ".class".length()).replace('/', '.'))
        .filter(FatJar::isBuiltIn)
        .toList();
  }

  /** Returns true if a class has the name of a built-in provider. */
  static boolean isBuiltIn(String name) {
    String root = FatJar.class.getPackageName();
    return name.endsWith("Provider")
        && name.matches(Pattern.quote(root) + "\\.\\w+\\.internal\\.(\\w+\\.)?[\\w$]+");
  }
}

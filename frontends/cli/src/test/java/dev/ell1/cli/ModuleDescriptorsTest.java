package dev.ell1.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No compiler sees the descriptors in src/main/module, so this holds them to the sources. */
class ModuleDescriptorsTest {
  private static final List<Path> SOURCES =
      Checkout.files(".java").stream()
          .filter(file -> file.toString().matches(".*src.main.java.*"))
          .toList();

  private static final Map<Path, String> TEXTS = new HashMap<>();

  static List<Path> descriptors() {
    return Checkout.files("module-info.java");
  }

  private static Path moduleOf(Path file) {
    return Path.of(file.toString().replaceFirst(".src.main.*", ""));
  }

  private static Set<String> matches(String regex, String text) {
    return Pattern.compile(regex)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String sourcesOf(Path module) {
    return TEXTS.computeIfAbsent(
        module,
        absent ->
            SOURCES.stream()
                .filter(file -> file.startsWith(module))
                .map(Checkout::read)
                .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @MethodSource("descriptors")
  void theApiIsExportedToAllAndAnInternalPackageToThoseThatImportIt(Path descriptor) {
    Path module = moduleOf(descriptor);
    String text = Checkout.read(descriptor);
    Set<String> packages = matches("(?m)^package (\\S+);", sourcesOf(module));
    packages.remove("dev.ell1.all");
    assertEquals(
        Sets.filter(packages, name -> !name.contains(".internal")),
        matches("exports (\\S+);", text));
    assertTrue(packages.containsAll(matches("exports ([\\w.]+)", text)));
    for (Path user : SOURCES.stream().map(ModuleDescriptorsTest::moduleOf).distinct().toList()) {
      Set<String> imported =
          matches("import (?:static )?([a-z0-9.]+\\.internal[a-z0-9.]*)\\.[A-Z]", sourcesOf(user));
      for (String shared :
          user.equals(module) ? Set.<String>of() : Sets.intersection(packages, imported)) {
        Set<String> name = matches("<module.name>(.*)<", Checkout.read(user.resolve("pom.xml")));
        String readers =
            String.join("", matches("exports " + Pattern.quote(shared) + " to([^;]*)", text));
        assertTrue(
            matches("([\\w.]+)", readers).containsAll(name), "Export " + shared + " to " + name);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("descriptors")
  void everyListedProviderIsProvided(Path descriptor) {
    Path services =
        moduleOf(descriptor).resolve(Path.of("src", "main", "resources", "META-INF", "services"));
    Map<String, Set<String>> listed = new TreeMap<>();
    for (Path file : Checkout.files("")) {
      if (file.startsWith(services)) {
        listed.put(
            file.getFileName().toString(),
            matches("(?m)^([\\w.]+)", Checkout.read(file).replace('$', '.')));
      }
    }
    Map<String, Set<String>> provided = new TreeMap<>();
    Pattern.compile("provides (\\S+) with([^;]*)")
        .matcher(Checkout.read(descriptor))
        .results()
        .forEach(found -> provided.put(found.group(1), matches("([\\w.]+)", found.group(2))));
    assertEquals(listed, provided);
  }
}

package dev.ell1.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class NoticesTest {
  private static final Pattern DEPENDENCY =
      Pattern.compile(
          "(?s)<dependency>\\s*<groupId>(.*?)</groupId>\\s*<artifactId>(.*?)</artifactId>(.*?)</dependency>");

  /** Our own modules need no notice, and the archive leaves out the test frameworks. */
  private static final Pattern NOT_SHIPPED =
      Pattern.compile("dev\\.ell1|org\\.junit.*|net\\.jqwik");

  @Test
  void everyLibraryThatAModuleOfTheArchiveAsksForHasANotice() {
    String notices =
        Checkout.read(Path.of("frontends/cli/src/main/archive/THIRD-PARTY-NOTICES.md"));
    List<String> libraries =
        Checkout.files("pom.xml").stream()
            .filter(pom -> pom.getNameCount() > 1 && !pom.startsWith("examples"))
            .flatMap(pom -> DEPENDENCY.matcher(Checkout.read(pom)).results())
            .filter(found -> !NOT_SHIPPED.matcher(found.group(1)).matches())
            .filter(
                found -> !found.group(3).matches("(?s).*(<scope>(test|provided)|<optional>true).*"))
            .map(found -> found.group(2))
            .toList();
    assertTrue(libraries.contains("picocli"));
    assertEquals(
        List.of(), libraries.stream().filter(jar -> !notices.contains("`" + jar + "`")).toList());
  }
}

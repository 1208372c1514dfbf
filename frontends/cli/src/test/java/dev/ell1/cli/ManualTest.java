package dev.ell1.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ell1.input.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The Java in the manual runs and gives the results that it states, its excerpts are true, and its
 * links lead somewhere.
 */
class ManualTest {
  /** The spark module tests this page, since only it sees Spark. */
  private static final Path SPARK_PAGE = Path.of("docs", "spark.md");

  private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)#\\s]+)[^)]*\\)");

  @TempDir Path folder;

  static List<Path> pages() {
    return Checkout.files(".md");
  }

  static Stream<Path> pagesWithJava() {
    return pages().stream().filter(page -> !page.equals(SPARK_PAGE));
  }

  @ParameterizedTest
  @MethodSource("pagesWithJava")
  void javaBlocksCompileAndRun(Path page) throws Throwable {
    run(Checkout.read(page));
  }

  @Test
  void aBlockThatIsWrongFails() {
    assertThrows(AssertionError.class, () -> run("```java\nSolvers.missing();\n```"));
    assertThrows(
        BadInputException.class, () -> run("```java\nSolvers.installed().named(\"no\");\n```"));
  }

  @Test
  void aResultInACommentMustBeTrue() throws Throwable {
    run("```java\ndouble[] x = {1 / 3.0, 2};  // {0.33, 2}, as it should be\n```");
    for (String wrong : List.of("{0.34, 2}", "3 values", "the signal")) {
      assertThrows(
          AssertionError.class,
          () -> run("```java\ndouble[] x = {1 / 3.0, 2};  // " + wrong + "\n```"));
    }
  }

  @Test
  void everyExcerptStandsInOneSourceFile() {
    List<Set<String>> sources = new ArrayList<>();
    for (Path source : Checkout.files(".java")) {
      sources.add(Checkout.read(source).lines().map(String::strip).collect(Collectors.toSet()));
    }
    List<String> stale = new ArrayList<>();
    for (Path page : pagesWithJava().toList()) {
      for (Block block : blocks(Checkout.read(page), "java excerpt")) {
        List<String> lines =
            block.lines.stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.matches("(// )?(\\.\\.\\.|…)"))
                .toList();
        if (sources.stream().noneMatch(source -> source.containsAll(lines))) {
          stale.add(page + ":" + block.firstLine);
        }
      }
    }
    assertEquals(List.of(), stale);
  }

  @Test
  void everyLinkLeadsToAFile() {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      Matcher link = LINK.matcher(Checkout.read(page).replaceAll("(?s)```.*?```|`[^`\n]*`", ""));
      while (link.find()) {
        if (!Files.exists(Checkout.ROOT.resolve(page).resolveSibling(link.group(1)))) {
          broken.add(page + ": " + link.group(1));
        }
      }
    }
    assertEquals(List.of(), broken);
  }

  /** Runs a page's blocks in one method, where each statement keeps its line number. */
  private void run(String page) throws Throwable {
    List<Block> blocks = blocks(page, "java");
    if (blocks.isEmpty()) {
      return;
    }
    StringBuilder source = new StringBuilder(imports());
    source.append("public class ManualPage { public static void run() throws Exception {");
    int line = 1;
    for (Block block : blocks) {
      source
          .append("\n".repeat(block.firstLine - line))
          .append(String.join("\n", ResultComments.checked(block.lines)));
      line = block.firstLine + Math.max(0, block.lines.size() - 1);
    }
    compile(Files.writeString(folder.resolve("ManualPage.java"), source + "\n}}"));

    PrintStream out = System.out;
    PrintStream err = System.err;
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      System.setOut(new PrintStream(new ByteArrayOutputStream(), false, UTF_8));
      System.setErr(System.out);
      loader.loadClass("ManualPage").getMethod("run").invoke(null);
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause();
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  private static void compile(Path source) {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String[] flags = {
      "-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path"), source + ""
    };
    int exit = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, flags);
    assertEquals(0, exit, messages.toString(UTF_8));
  }

  private static String imports() {
    Set<String> packages = new TreeSet<>(List.of("java.util", "java.nio.file", "java.time"));
    for (Path source : Checkout.files(".java")) {
      String path = source.toString().replace(java.io.File.separatorChar, '.');
      Matcher type =
          Pattern.compile(
                  "(?!examples)(?:\\w+\\.)?([\\w-]+)\\.src\\.main\\.java\\.(.+)\\.\\w+\\.java")
              .matcher(path);
      if (type.matches()
          && !List.of("cli", "spark").contains(type.group(1))
          && !type.group(2).matches(".*\\.(internal|micro)\\b.*")) {
        packages.add(type.group(2));
      }
    }
    return packages.stream().map(name -> "import " + name + ".*; ").collect(Collectors.joining());
  }

  private static List<Block> blocks(String page, String kind) {
    List<Block> blocks = new ArrayList<>();
    List<String> lines = page.lines().toList();
    for (int start = 0; start < lines.size(); start++) {
      if (lines.get(start).strip().equals("```" + kind)) {
        List<String> body =
            lines.stream().skip(start + 1).takeWhile(line -> !line.strip().equals("```")).toList();
        blocks.add(new Block(start + 2, body));
      }
    }
    return blocks;
  }

  private record Block(int firstLine, List<String> lines) {}
}

package dev.ell1.cli;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.core.domain.properties.HasReturnType.Predicates.rawReturnType;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.ell1.Solvers;
import dev.ell1.input.Parameter;
import dev.ell1.problem.Problem;
import dev.ell1.regression.Family;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. What a module may use is read from that page's diagram. */
class ArchitectureTest {
  private static final Pattern ARROW = Pattern.compile("(?m)^ +(\\S.*) --> (.+)$");
  private static final Pattern DEPENDENCY = Pattern.compile("(?s)<dependency>.*?</dependency>");
  private static final Pattern MODULE = Pattern.compile("<artifactId>ell1-([\\w-]+)<");

  /** Text, a character or a comment. */
  private static final Pattern LITERAL =
      Pattern.compile(
          "(?s)\"\"\".*?\"\"\"|\"(?:\\\\.|[^\"\\\\])*+\"|'\\\\?.'|//[^\\n]*|/\\*.*?\\*/");

  private static final Pattern FLAG_DECLARATION =
      Pattern.compile("(?s)static final Flag<\\S+> \\w+ =.*?\\);\\R");
  private static final Pattern PARAMETER = Pattern.compile("new Parameter\\(\\s*\"([^\"]+)\"");

  /** The folders that hold the modules which are not the framework itself. */
  private static final List<String> FOLDERS = List.of("numerics", "applications", "frontends");

  private static final MutableGraph<String> USES = GraphBuilder.directed().build();

  /** The modules that have sources in each package. */
  private static final Map<String, Set<String>> OWNERS = new TreeMap<>();

  private static JavaClasses classes;

  @BeforeAll
  static void readTheDiagramAndTheCode() {
    Matcher arrow = ARROW.matcher(Checkout.read(Path.of("docs", "architecture.md")));
    while (arrow.find()) {
      for (String user : arrow.group(1).split(" & ", -1)) {
        Stream.of(arrow.group(2).split(" & ")).forEach(used -> USES.putEdge(user, used));
      }
    }
    for (Path source : Checkout.files(".java")) {
      Path module = source.subpath(0, FOLDERS.contains(source.getName(0).toString()) ? 2 : 1);
      Path tree = module.resolve(Path.of("src", "main", "java"));
      if (source.startsWith(tree)) {
        String name = tree.relativize(source.getParent()).toString().replaceAll("[/\\\\]", ".");
        OWNERS.computeIfAbsent(name, key -> new TreeSet<>()).add(module.getFileName().toString());
      }
    }
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    classes =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("jmh_generated"))
            .importPackages("dev.ell1");
  }

  @Test
  void theDiagramHasEveryModuleAndNoCycle() {
    assertEquals(modules().keySet(), new TreeSet<>(USES.nodes()));
    assertFalse(Graphs.hasCycle(USES));
  }

  @Test
  void theRootHoldsTheFrameworkAndThreeFoldersHoldTheRest() {
    modules()
        .forEach(
            (name, pom) ->
                assertEquals(
                    name.matches("core|operators|testkit|bench|all|solvers-.*"),
                    pom.getNameCount() == 2,
                    pom.toString()));
  }

  @Test
  void aPomAsksOnlyForWhatTheDiagramAllows() {
    List<String> faults = new ArrayList<>();
    for (String module : modules().keySet()) {
      Matcher dependency = DEPENDENCY.matcher(Checkout.read(modules().get(module)));
      while (dependency.find()) {
        String text = dependency.group();
        Matcher used = MODULE.matcher(text);
        boolean forbidden =
            used.find()
                ? !mayUse(module, used.group(1)) && !text.contains("<scope>test")
                : text.contains("org.apache.spark")
                    && !(module.equals("spark") && text.matches("(?s).*<scope>(provided|test).*"));
        if (forbidden) {
          faults.add(module + ": " + text);
        }
      }
    }
    assertEquals(List.of(), faults);
  }

  @Test
  void aClassUsesOnlyWhatTheDiagramAllows() {
    assertNoDependency((user, used) -> !mayUse(moduleOf(user), moduleOf(used)));
  }

  @Test
  void internalPackagesAreSharedOnlyWhereTheRulesSay() {
    assertNoDependency((user, used) -> isInternal(used) && !sharesInternals(used, user));
  }

  private static boolean sharesInternals(JavaClass used, JavaClass user) {
    String module = moduleOf(used);
    boolean isPage = used.getPackageName().endsWith(".page");
    return module.equals(moduleOf(user))
        || (module.matches("linalg|core|table") && !isPublishedFamily(moduleOf(user)))
        || (module.equals("operators") && moduleOf(user).matches("solvers-auto|regression|spark"))
        || (module.equals("jobs") && moduleOf(user).equals("cli"))
        || (module.equals("io") && moduleOf(user).matches("jobs|bench") && isPage)
        || (module.equals("bench") && user.getPackageName().startsWith("dev.ell1.cli.bench"));
  }

  /** These show that a plug-in, which has only the public API, can do what a paper asks. */
  private static boolean isPublishedFamily(String module) {
    return module.startsWith("solvers-") && !module.equals("solvers-auto");
  }

  @Test
  void theCommandLineLeavesProblemsToTheFrontEnd() {
    noClasses()
        .that()
        .resideInAPackage("dev.ell1.cli..")
        .should()
        .callMethodWhere(
            target(owner(type(Problem.class))).and(target(rawReturnType(Problem.class))))
        .check(classes);
  }

  @Test
  void noTwoInternalClassesShareAName() {
    Map<String, List<JavaClass>> named =
        classes.stream()
            .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getSimpleName));
    named
        .values()
        .removeIf(
            types -> types.stream().filter(type -> !isApi(type)).count() == 0 || types.size() == 1);
    assertEquals(
        List.of(),
        named.values().stream()
            .map(types -> types.stream().map(JavaClass::getName).toList())
            .toList());
  }

  @Test
  void noPackageIsAMixedBag() {
    assertEquals(
        List.of(),
        OWNERS.keySet().stream()
            .filter(name -> name.matches(".*\\.(util|utils|common|impl|shared|misc|task)"))
            .toList());
  }

  @Test
  void solversAndVectorKernelsAreOnlyFoundNeverNamed() {
    assertNoDependency(
        (user, used) ->
            moduleOf(used).matches("simd|solvers-.*") && !moduleOf(user).equals(moduleOf(used)));
  }

  @Test
  void nobodyAsksATermForItsClass() {
    List<String> tests =
        classes.stream()
            .flatMap(user -> user.getInstanceofChecks().stream())
            .filter(test -> test.getRawType().getPackageName().equals("dev.ell1.prox"))
            .filter(test -> !test.getRawType().isInterface())
            .map(Object::toString)
            .toList();
    assertEquals(List.of(), tests);
  }

  @Test
  void noPackageIsSplitAcrossModules() {
    OWNERS.forEach((name, modules) -> assertEquals(1, modules.size(), name + " is in " + modules));
  }

  @Test
  void theApiExposesNothingInternalAndNoGuava() {
    List<String> faults = new ArrayList<>();
    List<JavaClass> api = classes.stream().filter(ArchitectureTest::isApi).toList();
    for (JavaClass type : api) {
      signatureTypes(type)
          .flatMap(exposed -> exposed.getAllInvolvedRawTypes().stream())
          .filter(raw -> isInternal(raw) || raw.getPackageName().startsWith("com.google"))
          .forEach(raw -> faults.add(type.getName() + " exposes " + raw.getName()));
    }
    assertTrue(api.contains(classes.get(Solvers.class)));
    assertEquals(List.of(), faults);
  }

  @Test
  void theLibraryNeitherPrintsNorExits() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.ell1.cli..", "dev.ell1.bench.micro..")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(classes);
  }

  /** A message holds a {@link Parameter} instead, which each front end spells. */
  @Test
  void onlyTheCommandLineAndItsHelpSpellAFlag() {
    List<String> faults = new ArrayList<>();
    for (Path source : mainSources()) {
      if (!source.startsWith(Path.of("frontends", "cli"))) {
        flagsIn(Checkout.read(source)).forEach(text -> faults.add(source + ": " + text));
      }
    }
    assertEquals(List.of(), faults);
    assertEquals(
        List.of("\"Raise --tol.\""), flagsIn("check(--k > 0, \"Raise --tol.\"); // --out"));
  }

  /** Returns the literals that spell a flag, but for the help of a flag and the JVM's own flags. */
  private static List<String> flagsIn(String source) {
    return LITERAL
        .matcher(FLAG_DECLARATION.matcher(source).replaceAll(""))
        .results()
        .map(MatchResult::group)
        .filter(
            text ->
                text.startsWith("\"")
                    && Pattern.compile("--(?!add-modules)[a-z]").matcher(text).find())
        .toList();
  }

  @Test
  void everyParameterOfAMessageIsAFlag() {
    Set<String> named = new TreeSet<>();
    for (Path source : mainSources()) {
      PARAMETER
          .matcher(Checkout.read(source))
          .results()
          .forEach(found -> named.add("--" + found.group(1)));
    }
    assertTrue(named.contains("--time-limit"), named::toString);
    Ell1.commandLine("")
        .getSubcommands()
        .values()
        .forEach(command -> named.removeAll(command.getCommandSpec().optionsMap().keySet()));
    assertEquals(Set.of(), named);
  }

  @Test
  void onlyTheListOfFamiliesNamesOne() {
    assertNoDependency(
        (user, used) ->
            used.getPackageName().endsWith(".internal.family")
                && !user.getPackageName().equals(used.getPackageName())
                && !user.isEquivalentTo(Family.class));
  }

  @Test
  void aTermWithANameUsesPublicApiAlone() {
    assertNoDependency(
        (user, used) ->
            user.getName().matches(".*\\.(internal\\.penalty\\.|(Gamma|Tweedie|Cox)Family).*")
                && isInternal(used)
                && !used.getName().contains(user.getName().replaceFirst("\\$.*", "")));
  }

  private static List<Path> mainSources() {
    return Checkout.files(".java").stream()
        .filter(source -> source.toString().matches(".*src.main.java.*"))
        .toList();
  }

  private static void assertNoDependency(java.util.function.BiPredicate<JavaClass, JavaClass> bad) {
    List<Dependency> own =
        classes.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> OWNERS.containsKey(use.getTargetClass().getPackageName()))
            .toList();
    assertFalse(own.isEmpty());
    assertEquals(
        List.of(),
        own.stream()
            .filter(use -> bad.test(use.getOriginClass(), use.getTargetClass()))
            .map(Dependency::getDescription)
            .toList());
  }

  private static Stream<JavaType> signatureTypes(JavaClass type) {
    List<JavaType> types = new ArrayList<>(type.getInterfaces());
    type.getSuperclass().ifPresent(types::add);
    types.addAll(type.getTypeParameters());
    type.getFields().stream()
        .filter(field -> isVisible(field))
        .forEach(field -> types.add(field.getType()));
    for (JavaCodeUnit unit : type.getCodeUnits()) {
      if (isVisible(unit)) {
        types.add(unit.getReturnType());
        types.addAll(unit.getParameterTypes());
        types.addAll(unit.getExceptionTypes());
      }
    }
    return types.stream();
  }

  private static boolean isVisible(JavaMember member) {
    return member.getModifiers().contains(JavaModifier.PUBLIC)
        || member.getModifiers().contains(JavaModifier.PROTECTED);
  }

  private static boolean isApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !isInternal(type)
        && !moduleOf(type).equals("cli")
        && !type.getPackageName().equals("dev.ell1.bench.micro")
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("dev\\.ell1\\b.*\\.internal\\b.*");
  }

  private static boolean mayUse(String user, String used) {
    return Graphs.reachableNodes(USES, user).contains(used);
  }

  private static String moduleOf(JavaClass type) {
    return OWNERS.get(type.getPackageName()).iterator().next();
  }

  /** Returns the pom of each module. */
  private static Map<String, Path> modules() {
    Map<String, Path> poms = new TreeMap<>();
    for (Path pom : Checkout.files("pom.xml")) {
      if (pom.getNameCount() == (FOLDERS.contains(pom.getName(0).toString()) ? 3 : 2)) {
        poms.put(pom.getParent().getFileName().toString(), pom);
      }
    }
    return poms;
  }
}

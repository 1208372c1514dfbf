import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.CtConstructor;
import javassist.CtMember;
import javassist.Modifier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Lists the changes that break what an old manual shows: CompareApi OLD_TREE OLD_JARS NEW_JARS
 * CHANGELOG.
 *
 * <p>A block of Java shows the members that it resolves to. The other code on a page shows the
 * types that it names, those of their members that it names, and in turn the supertypes and the
 * types in those members' signatures. The changelog allows a break by naming {@code Type} or {@code
 * Type.member} in the first column of a table.
 */
final class CompareApi {
  private static final Pattern JAVA = Pattern.compile("(?s)```java\\n(.*?)```");
  private static final Pattern CODE = Pattern.compile("(?s)```(.*?)```|`([^`]+)`");
  private static final Pattern TYPE = Pattern.compile("\\b([A-Z]\\w+)");

  /** A call, a name after a dot, a constant, a name in MATLAB's quotes, or a lone word. */
  private static final Pattern MEMBER =
      Pattern.compile("(\\w+)\\(|(?:[.']|::)(\\w+)|\\b([A-Z][A-Z_\\d]+)\\b|\\A(\\w+)\\z");

  private static final Pattern MADE = Pattern.compile("(?:new|extends) (\\w+)");
  private static final Pattern IN_SIGNATURE = Pattern.compile("L(dev/ell1/[\\w/$]+)");

  /** The manual says that these interfaces are for ell1 alone to implement. */
  private static final Set<String> OURS = Set.of("Certificate", "Progress", "Request", "Context");

  private final Map<String, JApiClass> types = new HashMap<>();

  /** The full names of types, and of members after a #. One overload ends in its arity. */
  private final Set<String> shown = new TreeSet<>();

  public static void main(String[] arguments) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    CompareApi api = new CompareApi();
    for (JApiClass type :
        new JarArchiveComparator(options).compare(jars(arguments[1]), jars(arguments[2]))) {
      String name = type.getFullyQualifiedName();
      if (type.getOldClass().filter(old -> isVisible(old.getModifiers())).isPresent()
          && !name.matches(".*\\.(internal|cli|micro)\\..*")) {
        api.types.put(name, type);
      }
    }
    Path tree = Path.of(arguments[0]);
    for (Path page : files(tree)) {
      if (tree.relativize(page)
          .toString()
          .matches("(README|docs/.*)\\.md|examples/.*\\.(md|java)")) {
        String text = Files.readString(page);
        api.resolve(found(JAVA, List.of(text)), files(Path.of(arguments[1])));
        List<String> rest = List.of(JAVA.matcher(text).replaceAll(""));
        api.read(page.toString().endsWith(".java") ? rest : found(CODE, rest));
      }
    }
    List<String> rows = Files.readAllLines(Path.of(arguments[3]));
    List<String> allowed = found(CODE, found(Pattern.compile("^\\|([^|]*)"), rows));
    Set<String> breaks = api.breaks(allowed);
    breaks.forEach(System.err::println);
    System.out.printf(
        "The manual shows %d types and members, of which %d are broken.%n",
        api.shown.size(), breaks.size());
    System.exit(breaks.isEmpty() && !api.shown.isEmpty() ? 0 : 1);
  }

  /**
   * Adds what a page's blocks refer to, as the body of one method. Names that do not resolve, as
   * Spark's, are passed over.
   */
  private void resolve(List<String> blocks, List<Path> jars) throws IOException {
    String imports =
        Stream.concat(
                Stream.of("java.util.", "java.nio.file.", "java.time."), types.keySet().stream())
            .map(name -> "import " + name.replaceFirst("[^.]*$", "*;"))
            .distinct()
            .collect(Collectors.joining());
    String body = String.join("\n", blocks);
    JavaFileObject source =
        new SimpleJavaFileObject(URI.create("string:///Manual.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public String getCharContent(boolean lenient) {
            return imports + "class Manual { void run() throws Exception {" + body + "}}";
          }
        };
    String path = jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    List<String> flags = List.of("-proc:none", "--should-stop=ifError=FLOW", "-cp", path);
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, fault -> {}, flags, null, List.of(source));
    CompilationUnitTree unit = task.parse().iterator().next();
    task.analyze();
    new TreePathScanner<Void, Void>() {
      @Override
      public Void scan(Tree tree, Void none) {
        Element used =
            tree == null
                ? null
                : Trees.instance(task).getElement(new TreePath(getCurrentPath(), tree));
        Element owner =
            used == null || used instanceof TypeElement ? used : used.getEnclosingElement();
        String name =
            owner instanceof TypeElement type
                ? task.getElements().getBinaryName(type).toString()
                : "";
        if (types.containsKey(name)) {
          shown.add(name);
          String arity =
              used instanceof ExecutableElement call ? "/" + call.getParameters().size() : "";
          shown.add(
              used.equals(owner)
                  ? name
                  : name + "#" + used.getSimpleName().toString().replace("<init>", "new") + arity);
        }
        return super.scan(tree, none);
      }
    }.scan(new TreePath(unit), null);
  }

  /** Adds what the pieces of code on one page show. */
  private void read(List<String> code) {
    Set<String> named = Set.copyOf(found(TYPE, code));
    Set<String> members = new HashSet<>(found(MEMBER, code));
    // Spark's parameters stand for their setters and getters.
    for (String name : List.copyOf(members)) {
      String property = Character.toUpperCase(name.charAt(0)) + name.substring(1);
      members.addAll(List.of("set" + property, "get" + property));
    }
    Set<String> made = Set.copyOf(found(MADE, code));
    List<String> pending = new ArrayList<>(types.keySet());
    pending.removeIf(name -> !named.contains(simple(name)));
    Set<String> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      String name = pending.remove(pending.size() - 1);
      if (!types.containsKey(name) || !seen.add(name)) {
        continue;
      }
      shown.add(name);
      CtClass type = types.get(name).getOldClass().orElseThrow();
      pending.add(type.getClassFile2().getSuperclass());
      pending.addAll(List.of(type.getClassFile2().getInterfaces()));
      List<CtMember> declared = new ArrayList<>(List.of(type.getDeclaredBehaviors()));
      declared.addAll(List.of(type.getDeclaredFields()));
      // A lambda implements the one abstract method without naming it.
      boolean functional =
          type.isInterface()
              && declared.stream().filter(each -> Modifier.isAbstract(each.getModifiers())).count()
                  == 1;
      for (CtMember member : declared) {
        boolean used =
            member instanceof CtConstructor
                ? made.contains(simple(name))
                : members.contains(member.getName())
                    || (functional && Modifier.isAbstract(member.getModifiers()));
        if (used && isVisible(member.getModifiers())) {
          shown.add(name + "#" + (member instanceof CtConstructor ? "new" : member.getName()));
          found(IN_SIGNATURE, List.of(member.getSignature() + member.getGenericSignature()))
              .forEach(other -> pending.add(other.replace('/', '.')));
        }
      }
    }
  }

  private Set<String> breaks(List<String> allowed) {
    Set<String> breaks = new TreeSet<>();
    for (String name : types.keySet()) {
      if (!shown.contains(name) || allowed.contains(simple(name))) {
        continue;
      }
      JApiClass type = types.get(name);
      CtClass old = type.getOldClass().orElseThrow();
      boolean open =
          old.isInterface()
              ? !OURS.contains(simple(name))
              : Stream.of(old.getDeclaredConstructors()).anyMatch(c -> isVisible(c.getModifiers()));
      Map<JApiCompatibility, String> parts = new HashMap<>();
      Stream.concat(Stream.of(type, type.getSuperclass()), type.getInterfaces().stream())
          .forEach(part -> parts.put(part, ""));
      type.getMethods().forEach(method -> parts.put(method, "#" + method.getName()));
      type.getFields().forEach(field -> parts.put(field, "#" + field.getName()));
      type.getConstructors().forEach(constructor -> parts.put(constructor, "#new"));
      parts.forEach(
          (part, member) -> {
            String arity =
                part instanceof JApiBehavior call ? "/" + call.getParameters().size() : "";
            boolean used = shown.contains(name + member) || shown.contains(name + member + arity);
            for (JApiCompatibilityChange change : part.getCompatibilityChanges()) {
              String kind = change.getType().name();
              // An inherited member is judged, by its name, in the public class that declares it.
              boolean judgedAbove =
                  kind.endsWith("_REMOVED_IN_SUPERCLASS")
                      && types.containsKey(old.getClassFile2().getSuperclass());
              boolean compatible =
                  (change.isBinaryCompatible() && change.isSourceCompatible())
                      || judgedAbove
                      || kind.matches("METHOD_(NEW_DEFAULT|ABSTRACT_NOW_DEFAULT|DEFAULT_ADDED.*)");
              // These break whoever makes or extends the type, whichever members they name.
              boolean forHeirs =
                  kind.matches(".*ABSTRACT.*|METHOD_ADDED_TO_INTERFACE|CLASS_NOW_FINAL");
              if (!compatible
                  && (forHeirs ? open : used)
                  && !allowed.contains(simple(name) + member.replace('#', '.'))) {
                breaks.add(name + member + arity + ": " + kind);
              }
            }
          });
    }
    return breaks;
  }

  /** Returns the group that matched, for each match in each text. */
  private static List<String> found(Pattern pattern, List<String> texts) {
    return texts.stream()
        .flatMap(text -> pattern.matcher(text).results())
        .flatMap(
            match -> Stream.iterate(1, k -> k <= match.groupCount(), k -> k + 1).map(match::group))
        .filter(group -> group != null)
        .collect(Collectors.toList());
  }

  private static String simple(String name) {
    return name.replaceFirst(".*[.$]", "");
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static List<JApiCmpArchive> jars(String folder) throws IOException {
    return files(Path.of(folder)).stream()
        .map(jar -> new JApiCmpArchive(jar.toFile(), ""))
        .toList();
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }
}

package dev.ell1.io.internal.source;

import com.google.common.collect.ObjectArrays;
import dev.ell1.input.BadInputException;
import dev.ell1.input.Message;
import dev.ell1.internal.text.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file as the user named it, FILE or FILE:NAME, and the notes and refusals about it. */
public class NamedFile {
  private final String label;
  private final @Nullable String name;
  private final Consumer<Message> notes;
  private final Set<String> noted = new HashSet<>();
  private String lineWord = "line";

  NamedFile(String label, @Nullable String name, Consumer<Message> notes) {
    this.label = label;
    this.name = name;
    this.notes = notes;
  }

  /** Returns the file as the user named it. */
  public String label() {
    return label;
  }

  /** Returns the variable, sheet or column that the user asked for. */
  public @Nullable String name() {
    return name;
  }

  /** Tells the user of a choice made, once. */
  public void note(String template, Object... values) {
    Message note = Message.of("%s: %s", label, Message.of(template, values));
    if (noted.add(note.toString())) {
      notes.accept(note);
    }
  }

  /** Tells of the first line that a sentence holds for. The line is the template's first value. */
  public void noteFirst(String template, int line, Object... values) {
    if (noted.add(template)) {
      note(template, ObjectArrays.concat(line(line), values));
    }
  }

  /** Refuses the file unless a condition holds, in a sentence that has it as its subject. */
  public void require(boolean holds, String predicate, Object... values) {
    if (!holds) {
      throw refusal(predicate, values);
    }
  }

  /** Refuses the file as damaged unless a condition holds. */
  public void expect(boolean holds, String reason) {
    if (!holds) {
      throw damaged(reason);
    }
  }

  /** Returns a refusal whose sentence has the file as its subject. */
  public BadInputException refusal(String predicate, Object... values) {
    return BadInputException.refusal("%s %s", label, Message.of(predicate, values));
  }

  /** Makes messages speak of rows rather than lines, as suits a worksheet. */
  public void speakOfRows() {
    lineWord = "row";
  }

  /** Returns "line", or "row" for a worksheet. */
  public String lineWord() {
    return lineWord;
  }

  /** Returns "line 3", or "row 3" for a worksheet. */
  public String line(long number) {
    return lineWord + " " + number;
  }

  /** Returns a refusal of one line. */
  public BadInputException refusal(long line, String sentence, Object... values) {
    return BadInputException.refusal("%s, %s: %s", label, line(line), Message.of(sentence, values));
  }

  /** Returns the refusal of a file that breaks its own format. */
  public BadInputException damaged(String reason) {
    return refusal("is damaged: " + reason + ". Save or copy it again.");
  }

  /** Refuses a name, for formats that hold one array. */
  public void requireNoName() {
    require(name == null, "holds one array, which has no name. Leave out ':" + name + "'.");
  }

  /**
   * Returns the name that the user asked for, or else that of the only array.
   *
   * @param kind what the file's parts are called, such as "variable"
   * @param parts a description of each part, by name
   * @param usable the names of the parts that hold numbers
   */
  public String choose(String kind, Map<String, String> parts, List<String> usable) {
    if (name != null && parts.containsKey(name)) {
      return name;
    }
    require(!parts.isEmpty(), "is empty: it holds no %s.", kind);
    List<String> listed = new ArrayList<>();
    parts.forEach((key, about) -> listed.add(about.isEmpty() ? key : key + " (" + about + ")"));
    String list = Wording.list(listed);
    require(name == null, "has no " + kind + " '" + name + "'. It holds " + list + ".");
    require(!usable.isEmpty(), "holds no array of numbers, only %s.", list);
    String only = usable.get(0);
    require(
        usable.size() == 1,
        "holds several %ss: %s. Name one, as in %s:%s",
        kind,
        list,
        label,
        only);
    if (parts.size() > 1) {
      note("read %s, the only array of numbers among %s.", Wording.quote(only), list);
    }
    return only;
  }

  /** Returns what follows the last dot of a file's name, in lower case. */
  public static String extension(String file) {
    return file.indexOf('.') < 0
        ? ""
        : file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}

package dev.ell1.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One call of the command in this process, and what came of it. */
public record Run(int exit, String out, String err) {
  /** Runs a command whose words are split at spaces; {@code @} stands for the folder. */
  public static Run in(Path folder, String command) {
    return of(
        Stream.of(command.split(" +")).map(word -> word.replace("@", folder + "/")).toArray());
  }

  public static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int exit = Ell1.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(exit, out.toString(), err.toString());
  }

  /** Asserts the exit code. */
  public Run exits(int expected) {
    assertEquals(expected, exit, out + err);
    return this;
  }

  /** Asserts exit code 2, no result, and a message without a stack trace that holds each text. */
  public void isRefused(String... texts) {
    exits(2);
    assertEquals("", out);
    assertFalse(err.contains("\tat "), err);
    for (String text : texts) {
      assertTrue(err.contains(text), "'" + text + "' is not in: " + err);
    }
  }

  /** Returns the text of one top-level value of the JSON on stdout. */
  public String value(String key) {
    try (JsonParser json = new JsonFactory().createParser(out)) {
      assertEquals(JsonToken.START_OBJECT, json.nextToken());
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        if (name.equals(key)) {
          return json.getText();
        }
        json.skipChildren();
      }
    } catch (IOException malformed) {
      throw new UncheckedIOException(out + err, malformed);
    }
    throw new AssertionError("No key " + key + " in " + out);
  }

  public double number(String key) {
    return Double.parseDouble(value(key));
  }
}

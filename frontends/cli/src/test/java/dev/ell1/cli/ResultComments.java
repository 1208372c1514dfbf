package dev.ell1.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Checks the results that the manual states in comments. A comment at the end of a line gives the
 * value of the variable that the line declares, and may go on after a comma or a colon. A number is
 * right to the digits that it shows, and a whole number to 1e-6.
 */
public final class ResultComments {
  private static final Pattern TRAILING = Pattern.compile("(.*\\S)\\s+// (.*)");
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*[\\w.<>\\[\\], ?]+ (\\w+) =.*;", Pattern.DOTALL);
  private static final Pattern CLAIM = Pattern.compile("([{\\[].*?[}\\]]|.+?)([,:;] .*)?");
  private static final String NUMBER = "-?\\d[\\d.]*(e-?\\d+)?";

  private ResultComments() {}

  /** Returns the lines of a block, with a call of {@link #check} in place of each result. */
  static List<String> checked(List<String> lines) {
    List<String> checked = new ArrayList<>();
    String statement = "";
    for (String line : lines) {
      Matcher comment = TRAILING.matcher(line);
      String code = comment.matches() ? comment.group(1) : line;
      statement += code.strip().startsWith("//") ? "" : code;
      if (comment.matches()) {
        Matcher declared = DECLARATION.matcher(statement);
        assertTrue(declared.matches(), "Only a declaration can have a result: " + line);
        String claim = comment.group(2).replace("\"", "");
        code +=
            " %s.check(%s, \"%s\");"
                .formatted(ResultComments.class.getName(), declared.group(1), claim);
      }
      statement = statement.matches(".*[;{}]\\s*") ? "" : statement;
      checked.add(code);
    }
    return checked;
  }

  /** Fails unless a value is what a comment says. */
  public static void check(Object value, String comment) {
    Matcher claim = CLAIM.matcher(comment.replace('−', '-'));
    assertTrue(
        claim.matches() && holds(value, claim.group(1)),
        "The manual says '%s', but the value is %s".formatted(comment, shown(value)));
  }

  private static boolean holds(Object value, String claim) {
    if (claim.matches("\\d+ values")) {
      return claim.equals(items(value).size() + " values");
    } else if (claim.matches("[{\\[].*")) {
      String[] claims = claim.substring(1, claim.length() - 1).split(", ", -1);
      List<?> items = items(value);
      return items.size() == claims.length
          && IntStream.range(0, claims.length).allMatch(k -> holds(items.get(k), claims[k]));
    } else if (value instanceof Number number
        && claim.matches("(about |at most |below |at least |above )?" + NUMBER)) {
      int space = claim.lastIndexOf(' ') + 1;
      BigDecimal stated = new BigDecimal(claim.substring(space));
      double excess = number.doubleValue() - stated.doubleValue();
      double lastDigit = stated.ulp().doubleValue();
      return switch (claim.substring(0, space)) {
        case "at most ", "below " -> excess <= 0;
        case "at least ", "above " -> excess >= 0;
        case "about " -> Math.abs(excess) <= lastDigit / 2;
        default -> Math.abs(excess) <= (stated.scale() == 0 ? 1e-6 : lastDigit / 2);
      };
    }
    return List.of(claim.split(" or ", -1)).contains(String.valueOf(value));
  }

  private static List<?> items(Object value) {
    return value instanceof List<?> list
        ? list
        : IntStream.range(0, Array.getLength(value)).mapToObj(k -> Array.get(value, k)).toList();
  }

  private static Object shown(Object value) {
    return value.getClass().isArray() ? items(value).stream().limit(20).toList() : value;
  }
}

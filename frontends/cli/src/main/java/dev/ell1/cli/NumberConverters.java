package dev.ell1.cli;

import java.math.BigDecimal;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the numbers of flags: a count may be written 1e6, and a refusal speaks of no Java type. */
final class NumberConverters {
  private NumberConverters() {}

  /** Applies to the subcommands that have been added so far. */
  static void teach(CommandLine root) {
    root.registerConverter(Double.class, NumberConverters::real);
    root.registerConverter(Long.class, text -> whole(text, BigDecimal::longValueExact));
    root.registerConverter(Integer.class, text -> whole(text, BigDecimal::intValueExact));
  }

  private static Double real(String text) {
    try {
      return Double.valueOf(text);
    } catch (NumberFormatException unreadable) {
      throw new TypeConversionException("'" + text + "' is no number. Write it as in 0.1 or 1e-8.");
    }
  }

  private static <T> T whole(String text, Function<BigDecimal, T> exactly) {
    try {
      return exactly.apply(new BigDecimal(text));
    } catch (NumberFormatException | ArithmeticException unreadable) {
      throw new TypeConversionException("'" + text + "' is no whole number, or is too large.");
    }
  }
}

package dev.ell1.cli.console;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;

/** Writes a report as JSON, in which a number that is not finite is null. */
final class Json {
  private Json() {}

  /** Returns the value on one line. */
  static String of(Object value) {
    StringWriter text = new StringWriter();
    JSON json = JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES);
    try (JsonGenerator out = new FiniteNumbers(json.getStreamingFactory().createGenerator(text))) {
      json.write(value, out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    // JSON allows the controls from U+007F on, but a terminal obeys them.
    return Pattern.compile("\\p{Cc}")
        .matcher(text.toString())
        .replaceAll(control -> "\\\\u%04x".formatted((int) control.group().charAt(0)));
  }

  private static final class FiniteNumbers extends JsonGeneratorDelegate {
    FiniteNumbers(JsonGenerator out) {
      super(out, false);
    }

    @Override
    public void writeNumber(double number) throws IOException {
      writeRawValue(Double.isFinite(number) ? Double.toString(number) : "null");
    }

    @Override
    public void writeArray(double[] numbers, int from, int count) throws IOException {
      writeStartArray();
      for (int k = from; k < from + count; k++) {
        writeNumber(numbers[k]);
      }
      writeEndArray();
    }
  }
}

package dev.ell1.regression;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.ell1.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A part of a JSON document. Asking for a type that it does not have is refused with its key. */
final class JsonValue {
  private final String key;
  private final @Nullable Object value;

  private JsonValue(String key, @Nullable Object value) {
    this.key = key;
    this.value = value;
  }

  static JsonValue read(InputStream in) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(in)) {
      JsonValue document = new JsonValue("", parse(parser, parser.nextToken()));
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "There is more after the document.");
      }
      return document;
    }
  }

  /** Writes maps, lists, arrays, numbers and text. A number that is not finite becomes null. */
  static void write(Object document, OutputStream out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      write(json, document);
      json.writeRaw('\n');
    }
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof double[] numbers) {
      write(json, Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof int[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof Number number) {
      json.writeNumber(Double.isFinite(number.doubleValue()) ? number.toString() : "null");
    } else {
      json.writeString(value.toString());
    }
  }

  private static @Nullable Object parse(JsonParser parser, @Nullable JsonToken token)
      throws IOException {
    if (token == null) {
      throw new JsonParseException(parser, "The document is empty.");
    } else if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> map = new HashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        map.put(name, parse(parser, parser.nextToken()));
      }
      return map;
    } else if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      for (JsonToken next = parser.nextToken();
          next != JsonToken.END_ARRAY;
          next = parser.nextToken()) {
        items.add(parse(parser, next));
      }
      return items;
    } else if (token.isNumeric()) {
      return parser.getDoubleValue();
    }
    return token == JsonToken.VALUE_STRING ? parser.getText() : null;
  }

  /** Returns true for an object that has a value under the name. */
  boolean has(String name) {
    return get(name).value != null;
  }

  /** Returns a member of an object. One that is absent refuses every question. */
  JsonValue get(String name) {
    return new JsonValue(name, value instanceof Map<?, ?> map ? map.get(name) : null);
  }

  boolean is(String text) {
    return text.equals(value);
  }

  List<JsonValue> items() {
    if (value instanceof List<?> items) {
      return items.stream().map(item -> new JsonValue(key, item)).toList();
    }
    throw refusal("a list");
  }

  String text() {
    if (value instanceof String text) {
      return text;
    }
    throw refusal("text");
  }

  /** Returns an array of texts that all differ. */
  List<String> distinctTexts() {
    List<String> texts = items().stream().map(JsonValue::text).toList();
    if (Set.copyOf(texts).size() < texts.size()) {
      throw refusal("no text twice");
    }
    return texts;
  }

  /** Returns the option whose {@code toString} is this text. */
  <T> T oneOf(List<T> options) {
    return options.stream()
        .filter(option -> is(option.toString()))
        .findFirst()
        .orElseThrow(() -> refusal("one of " + options));
  }

  /** Returns a finite number. */
  double number() {
    if (value instanceof Double number && Double.isFinite(number)) {
      return number;
    }
    throw refusal("a number");
  }

  /** Returns a number, or the given one in place of null. */
  double numberOr(double absent) {
    return value == null ? absent : number();
  }

  double[] numbers() {
    return items().stream().mapToDouble(JsonValue::number).toArray();
  }

  int integer() {
    if (number() != (int) number()) {
      throw refusal("a whole number");
    }
    return (int) number();
  }

  private BadInputException refusal(String expected) {
    return new BadInputException("\"%s\" should hold %s.".formatted(key, expected));
  }
}

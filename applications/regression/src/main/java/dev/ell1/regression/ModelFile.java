package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Column;
import dev.ell1.regression.internal.encoding.ColumnEncoding;
import dev.ell1.regression.internal.encoding.Encoding;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The JSON form of a {@link FittedModel}, which docs/regression.md describes. A reader ignores keys
 * that it does not know, so only a change of meaning needs a new version.
 */
final class ModelFile {
  private static final String FORMAT = "ell1-model";
  static final int VERSION = 2;

  private ModelFile() {}

  static void write(FittedModel model, OutputStream out) throws IOException {
    Schema schema = model.schema;
    Encoding encoding = schema.encoding();
    Map<String, Object> file = new LinkedHashMap<>();
    file.put("format", FORMAT);
    file.put("version", model.reading.version());
    file.put("loss", schema.family().name());
    schema.family().parameter().ifPresent(value -> file.put("loss_parameter", value));
    file.put("target", schema.target());
    file.put("classes", schema.classes());
    if (schema.offsets() != null) {
      file.put("offset", schema.offsets());
    }
    file.put("missing", (schema.fills() ? Missing.MEAN : Missing.REFUSE).toString());
    model.missingMarks().ifPresent(marks -> file.put("na", marks));
    model.indexBase().ifPresent(base -> file.put("index_base", base));
    file.put("table_width", encoding.width());
    file.put("target_position", encoding.target());
    file.put("columns", encoding.variables().stream().map(ModelFile::toJson).toList());
    file.put("features", encoding.featureCount());
    file.put("means", schema.means());
    file.put("choices", model.choices);
    file.put("default", model.choices.keySet().iterator().next());
    file.put("fits", model.fits().stream().map(ModelFile::toJson).toList());
    JsonValue.write(file, out);
  }

  private static Map<String, Object> toJson(ColumnEncoding variable) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", variable.heading());
    json.put("position", variable.position());
    json.put("levels", variable.levels());
    return json;
  }

  private static Map<String, Object> toJson(Fit fit) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("lambda", fit.lambda());
    json.put("alpha", fit.alpha());
    json.put("status", fit.status().toString());
    json.put("objective", fit.objective());
    json.put("gap", fit.gap());
    json.put("explained", fit.explained());
    json.put("aic", fit.aic());
    json.put("bic", fit.bic());
    json.put("intercepts", fit.linear.intercepts);
    List<Column> slopes = List.of(fit.linear.slopes);
    json.put("indices", slopes.stream().map(Coefficients::positions).toList());
    json.put(
        "coefficients",
        slopes.stream()
            .map(s -> IntStream.range(0, s.size()).mapToDouble(s::value).toArray())
            .toList());
    return json;
  }

  static FittedModel read(Path file) {
    JsonValue json;
    try (InputStream in = Files.newInputStream(file)) {
      json = JsonValue.read(in);
    } catch (JsonProcessingException | CharConversionException notJson) {
      throw new BadInputException(
          file + " is not one complete JSON document. Give a model that 'ell1 path --save' wrote.",
          notJson);
    } catch (IOException unreadable) {
      String reason = Files.exists(file) ? unreadable.getMessage() : "there is no such file";
      throw new BadInputException(file + " cannot be read: " + reason + ".", unreadable);
    }
    check(
        json.has("format") && json.get("format").is(FORMAT),
        "%s is no model of ell1. Give a file that 'ell1 path --save' wrote.",
        file);
    try {
      int version = json.get("version").integer();
      check(
          version >= 1 && version <= VERSION,
          "its format has the version %s, and this release reads up to %s. Use a later ell1.",
          version,
          VERSION);
      return model(json);
    } catch (IllegalArgumentException damage) {
      throw new BadInputException(
          file + " cannot be read as a model: " + damage.getMessage(), damage);
    }
  }

  private static FittedModel model(JsonValue json) {
    Schema schema = schema(json);
    List<Fit> fits = json.get("fits").items().stream().map(fit -> fit(fit, schema)).toList();
    Map<String, Integer> choices = new LinkedHashMap<>();
    JsonValue named = json.get("choices");
    // Tools that rewrite JSON may sort its keys, so the default does not depend on their order.
    String first =
        json.has("default") ? json.get("default").text() : named.has("min") ? "min" : "last";
    for (String name : List.of(first, "min", "1se", "bic", "aic", "last")) {
      if (named.has(name) || name.equals(first)) {
        int index = named.get(name).integer();
        check(index >= 0 && index < fits.size(), "the choice %s is not among its fits.", name);
        choices.put(name, index);
      }
    }
    Reading reading =
        new Reading(json.get("version").integer(), OptionalInt.empty(), Optional.empty());
    FittedModel model = new FittedModel(schema, reading, fits, choices);
    model =
        json.has("na")
            ? model.withMissingMarks(json.get("na").items().stream().map(JsonValue::text).toList())
            : model;
    return json.has("index_base") ? model.withIndexBase(json.get("index_base").integer()) : model;
  }

  private static Schema schema(JsonValue json) {
    Family family =
        Family.named(
            json.get("loss").text(),
            json.has("loss_parameter") ? json.get("loss_parameter").number() : Double.NaN);
    int width = json.get("table_width").integer();
    int target = json.get("target_position").integer();
    List<ColumnEncoding> variables = new ArrayList<>();
    for (JsonValue column : json.get("columns").items()) {
      int position = column.get("position").integer();
      check(position < width && position != target, "a column has no place in its table.");
      variables.add(
          new ColumnEncoding(
              column.get("name").text(), position, column.get("levels").distinctTexts()));
    }
    int features = json.get("features").integer();
    List<Double> means = Arrays.stream(json.get("means").numbers()).boxed().toList();
    check(
        features > 0
            && means.size() == features
            && (variables.isEmpty()
                || variables.stream().mapToInt(ColumnEncoding::featureCount).sum() == features),
        "its columns and means do not give its %s features.",
        features);
    List<String> classes = json.get("classes").distinctTexts();
    check(
        family.link == Family.Link.SOFTMAX
            ? classes.size() >= 2
            : classes.size() == (family.classifies() ? 2 : 0),
        "the %s loss cannot have %s classes.",
        family.name(),
        classes.size());
    return new Schema(
        family,
        json.get("target").text(),
        classes,
        new Encoding(variables, features, width, target),
        json.has("offset") ? json.get("offset").text() : null,
        json.get("missing").oneOf(List.of(Missing.values())) == Missing.MEAN,
        means);
  }

  private static Fit fit(JsonValue json, Schema schema) {
    int features = schema.encoding().featureCount();
    double[] intercepts = json.get("intercepts").numbers();
    List<JsonValue> indices = json.get("indices").items();
    List<JsonValue> values = json.get("coefficients").items();
    Column[] slopes = new Column[schema.family().outputs(schema.classes().size())];
    check(
        intercepts.length == slopes.length
            && indices.size() == slopes.length
            && values.size() == slopes.length,
        "a fit does not have %s lists of coefficients.",
        slopes.length);
    Arrays.setAll(slopes, c -> slopes(indices.get(c), values.get(c).numbers(), features));
    return new Fit(
        json.get("lambda").number(),
        json.get("alpha").number(),
        new Coefficients(intercepts, slopes, features),
        new Fit.Proof(
            json.get("status").oneOf(List.of(Status.values())),
            json.get("objective").numberOr(Double.POSITIVE_INFINITY),
            json.get("gap").numberOr(Double.POSITIVE_INFINITY),
            ""),
        new Fit.Quality(
            json.get("explained").numberOr(Double.NaN),
            json.get("aic").numberOr(Double.NaN),
            json.get("bic").numberOr(Double.NaN)));
  }

  private static Column slopes(JsonValue indices, double[] values, int features) {
    int[] positions = indices.items().stream().mapToInt(JsonValue::integer).toArray();
    boolean sound = positions.length == values.length;
    for (int k = 0; k < positions.length; k++) {
      sound &= positions[k] > (k == 0 ? -1 : positions[k - 1]) && positions[k] < features;
    }
    check(sound, "the indices of a fit do not match its coefficients and features.");
    return Column.sparse(positions, values, 0, values.length);
  }
}

package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;
import static java.lang.Double.NaN;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.internal.text.Wording;
import dev.ell1.linear.Column;
import dev.ell1.regression.internal.encoding.ColumnEncoding;
import dev.ell1.regression.internal.encoding.Encoding;
import dev.ell1.spi.Option;
import dev.ell1.term.Terms;
import java.io.CharConversionException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The JSON form of a {@link FittedModel}, which docs/regression.md describes. A reader ignores keys
 * that it does not know, so only a change of meaning needs a new version.
 */
final class ModelFile {
  private static final String FORMAT = "ell1-model";
  private static final Parameter SAVE = new Parameter("save", "FittedModel.write");
  static final int VERSION = 2;

  private ModelFile() {}

  static void write(FittedModel model, OutputStream out) throws IOException {
    Schema schema = model.schema;
    Encoding encoding = schema.encoding();
    Map<String, @Nullable Object> file = new LinkedHashMap<>();
    file.put("format", FORMAT);
    file.put("version", model.version);
    file.put("loss", schema.family().name());
    Family single =
        schema.family() instanceof SeveralResponses several ? several.single : schema.family();
    file.put("loss_options", single.settings());
    if (!schema.family().responseNames().isEmpty()) {
      file.put("responses", schema.family().responseNames());
    }
    jarOf(single).ifPresent(jar -> file.put("loss_jar", jar));
    file.put("target", schema.target());
    file.put("classes", schema.classes());
    Optional.ofNullable(schema.offsets()).ifPresent(heading -> file.put("offset", heading));
    file.put("missing", schema.fills() ? Missing.MEAN : Missing.REFUSE);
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
    String text =
        JSON.std
            .with(JSON.Feature.PRETTY_PRINT_OUTPUT, JSON.Feature.WRITE_NULL_PROPERTIES)
            .asString(file);
    out.write((text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  /** Returns the name of the jar or folder that a plug-in's family came from. */
  private static Optional<String> jarOf(Family family) {
    return Optional.ofNullable(family.getClass().getProtectionDomain().getCodeSource())
        .filter(source -> !source.equals(Family.class.getProtectionDomain().getCodeSource()))
        .map(CodeSource::getLocation)
        .map(url -> new File(url.getPath()).getName());
  }

  private static Map<String, Object> toJson(ColumnEncoding column) {
    return ImmutableMap.of(
        "name", column.heading(), "position", column.position(), "levels", column.levels());
  }

  private static Map<String, @Nullable Object> toJson(Fit fit) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("lambda", fit.lambda());
    json.put("alpha", fit.alpha());
    if (fit.gamma() < 1) {
      json.put("gamma", fit.gamma());
    }
    json.put("status", fit.status());
    json.put("objective", fit.objective());
    json.put("gap", fit.gap());
    json.put("explained", fit.explained());
    json.put("aic", fit.aic());
    json.put("bic", fit.bic());
    json.replaceAll(
        (key, value) -> value instanceof Double number && !Double.isFinite(number) ? null : value);
    json.put("intercepts", fit.linear.intercepts());
    List<Column> slopes = List.of(fit.linear.slopes());
    json.put("indices", slopes.stream().map(Coefficients::positions).toList());
    json.put("coefficients", slopes.stream().map(Column::values).toList());
    return json;
  }

  static FittedModel read(InputStream in, Object file, Terms terms) throws IOException {
    Object document;
    try {
      List<Object> documents = JSON.std.anySequenceFrom(in).readAll();
      document = documents.size() == 1 ? documents.get(0) : null;
    } catch (JsonProcessingException | CharConversionException notJson) {
      document = null;
    }
    check(
        document != null,
        "%s is not one complete JSON document. Give a model that %s wrote.",
        file,
        SAVE);
    if (!(document instanceof Map<?, ?> json && FORMAT.equals(json.get("format")))) {
      throw refusal("%s is no model of ell1. Give a file that %s wrote.", file, SAVE);
    }
    try {
      return model(json, terms);
    } catch (BadInputException damage) {
      throw damage.at(file + " cannot be read as a model");
    }
  }

  private static FittedModel model(Map<?, ?> json, Terms terms) {
    int version = get(json, "version", Integer.class);
    check(
        version >= 1 && version <= VERSION,
        "its format has the version %s, and this release reads up to %s. Use a later ell1.",
        version,
        VERSION);
    Schema schema = schema(json, family(json, terms));
    List<Fit> fits = list(json, "fits", Map.class).stream().map(fit -> fit(fit, schema)).toList();
    Map<String, Integer> choices = new LinkedHashMap<>();
    Map<?, ?> named = get(json, "choices", Map.class);
    // Tools that rewrite JSON may sort its keys, so the default does not depend on their order.
    String usual = named.get("min") != null ? "min" : "last";
    String first = json.get("default") == null ? usual : get(json, "default", String.class);
    for (String name : List.of(first, "min", "1se", "bic", "aic", "last")) {
      if (named.get(name) != null || name.equals(first)) {
        int index = get(named, name, Integer.class);
        check(index >= 0 && index < fits.size(), "the choice %s is not among its fits.", name);
        choices.put(name, index);
      }
    }
    FittedModel model = new FittedModel(schema, version, fits, choices);
    if (json.get("na") != null) {
      model = model.withMissingMarks(list(json, "na", String.class));
    }
    return json.get("index_base") == null
        ? model
        : model.withIndexBase(get(json, "index_base", Integer.class));
  }

  private static Family family(Map<?, ?> json, Terms terms) {
    String name = get(json, "loss", String.class);
    if (json.get("loss_jar") instanceof String jar) {
      check(
          terms.all(Family.class).stream().anyMatch(known -> known.name().equals(name)),
          "its loss %s came from %s, which is not loaded. Add it with %s.",
          Wording.quote(name),
          Wording.quote(jar),
          new Parameter("plugin", "a class loader for Terms.installed"));
    }
    Family family = terms.named(name, Family.class);
    Map<?, ?> options = json.get("loss_options") instanceof Map<?, ?> given ? given : Map.of();
    for (Option<?> option : family.options()) {
      // Version 1 has a number for the one option that a loss could have.
      Object value = options.isEmpty() ? json.get("loss_parameter") : options.get(option.name());
      family = family.withOption(option.name(), String.valueOf(value));
    }
    return json.get("responses") == null
        ? family
        : new SeveralResponses(family, labels(json, "responses"));
  }

  private static Schema schema(Map<?, ?> json, Family family) {
    int width = get(json, "table_width", Integer.class);
    int target = get(json, "target_position", Integer.class);
    List<ColumnEncoding> variables = new ArrayList<>();
    for (Map<?, ?> column : list(json, "columns", Map.class)) {
      int position = get(column, "position", Integer.class);
      check(position < width && position != target, "a column has no place in its table.");
      String name = get(column, "name", String.class);
      variables.add(new ColumnEncoding(name, position, labels(column, "levels")));
    }
    int features = get(json, "features", Integer.class);
    List<Double> means = list(json, "means", Double.class);
    int encoded = variables.stream().mapToInt(ColumnEncoding::featureCount).sum();
    check(
        features > 0 && means.size() == features && (variables.isEmpty() || encoded == features),
        "its columns and means do not give its %s features.",
        features);
    List<String> classes = labels(json, "classes");
    int expected = family.classifies() ? Math.max(2, family.outputCount(classes.size())) : 0;
    check(
        classes.size() == expected || (classes.isEmpty() && family.outputCount(0) == 1),
        "the %s loss cannot have %s classes.",
        family.name(),
        classes.size());
    return new Schema(
        family,
        get(json, "target", String.class),
        classes,
        new Encoding(variables, features, width, target),
        json.get("offset") == null ? null : get(json, "offset", String.class),
        oneOf(json, "missing", Missing.values()) == Missing.MEAN,
        means);
  }

  private static Fit fit(Map<?, ?> json, Schema schema) {
    int features = schema.encoding().featureCount();
    double[] intercepts = Doubles.toArray(list(json, "intercepts", Double.class));
    List<?> indices = get(json, "indices", List.class);
    List<?> values = get(json, "coefficients", List.class);
    Column[] slopes = new Column[schema.family().outputCount(schema.classes().size())];
    check(
        intercepts.length == slopes.length
            && indices.size() == slopes.length
            && values.size() == slopes.length,
        "a fit does not have %s lists of coefficients.",
        slopes.length);
    for (int c = 0; c < slopes.length; c++) {
      int[] positions = Ints.toArray(items("indices", indices.get(c), Integer.class));
      double[] beta = Doubles.toArray(items("coefficients", values.get(c), Double.class));
      boolean sound = positions.length == beta.length;
      for (int k = 0; k < positions.length; k++) {
        sound &= positions[k] > (k == 0 ? -1 : positions[k - 1]) && positions[k] < features;
      }
      check(sound, "the indices of a fit do not match its coefficients and features.");
      slopes[c] = Column.sparse(positions, beta, 0, beta.length);
    }
    double objective = numberOr(json, "objective", Double.POSITIVE_INFINITY);
    double gap = numberOr(json, "gap", Double.POSITIVE_INFINITY);
    Status status = oneOf(json, "status", Status.values());

    return new Fit(
        get(json, "lambda", Double.class),
        get(json, "alpha", Double.class),
        new Coefficients(intercepts, slopes, features),
        new Fit.Proof(status, objective, gap, Message.NONE, numberOr(json, "gamma", 1)),
        new Fit.Quality(
            numberOr(json, "explained", NaN),
            numberOr(json, "aic", NaN),
            numberOr(json, "bic", NaN)));
  }

  /** Returns a value as a type, or refuses it by its key. JSON does not tell 2 from 2.0. */
  private static <T> T as(String key, @Nullable Object value, Class<T> type) {
    Object cast = value;
    if (value instanceof Number number) {
      boolean whole = type == Integer.class && number.doubleValue() == number.intValue();
      cast =
          whole
              ? (Object) number.intValue()
              : Double.isFinite(number.doubleValue()) ? number.doubleValue() : null;
    }
    if (!type.isInstance(cast)) {
      throw refusal("\"%s\" is missing, or holds a value of the wrong kind.", key);
    }
    return type.cast(cast);
  }

  private static <T> List<T> items(String key, @Nullable Object value, Class<T> type) {
    List<?> items = as(key, value, List.class);
    return items.stream().map(item -> as(key, item, type)).toList();
  }

  private static <T> T get(Map<?, ?> json, String key, Class<T> type) {
    return as(key, json.get(key), type);
  }

  private static <T> List<T> list(Map<?, ?> json, String key, Class<T> type) {
    return items(key, json.get(key), type);
  }

  private static double numberOr(Map<?, ?> json, String key, double absent) {
    return json.get(key) == null ? absent : get(json, key, Double.class);
  }

  private static List<String> labels(Map<?, ?> json, String key) {
    List<String> labels = list(json, key, String.class);
    check(Set.copyOf(labels).size() == labels.size(), "\"%s\" should hold no text twice.", key);
    return labels;
  }

  private static <T> T oneOf(Map<?, ?> json, String key, T[] options) {
    return Stream.of(options)
        .filter(option -> option.toString().equals(json.get(key)))
        .findFirst()
        .orElseThrow(() -> refusal("\"%s\" should hold one of %s.", key, List.of(options)));
  }
}

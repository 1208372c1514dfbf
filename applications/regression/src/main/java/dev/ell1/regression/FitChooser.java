package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.internal.text.Wording;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Finds or interpolates the fit at a value of λ or α. */
record FitChooser(List<Fit> fits) {
  /** A value that was copied from a report has five digits. */
  private static final double PRINTED = 5e-5;

  private static final double FOUR_DIGITS = 5e-4;
  private static final Parameter AT = new Parameter("at", "FittedModel.at");

  /** Returns the fit for "lambda=2.5", "alpha=0.1" or a saved λ. A refusal lists the names. */
  Fit parse(String choice, Set<String> names) {
    List<String> parts = Splitter.on('=').limit(2).trimResults().splitToList(choice);
    Double value = Doubles.tryParse(parts.get(parts.size() - 1));
    if (value == null || (parts.size() > 1 && !Set.of("lambda", "alpha").contains(parts.get(0)))) {
      Message why =
          choice.matches("(.*[_.])?(min|1se)")
              ? Message.of(", because it was fitted without %s", new Parameter("cv", "folds"))
              : Message.NONE;
      throw refusal(
          "The model has no fit called %s%s. Give lambda=NUMBER, alpha=NUMBER, or one of %s.",
          Wording.quote(choice), why, String.join(", ", names));
    } else if (parts.size() > 1) {
      return at(parts.get(0), parts.get(0).equals("alpha") ? Fit::alpha : Fit::lambda, value);
    }
    Fit fit = nearest(Fit::lambda, value);
    double miss = Math.abs(fit.lambda() - value);
    boolean isAlpha = Math.abs(nearest(Fit::alpha, value).alpha() - value) + Math.ulp(value) < miss;
    check(
        miss <= FOUR_DIGITS * fit.lambda() && !isAlpha,
        "The model has no fit at lambda %s. Say which it is: %s or %s.",
        choice,
        AT.is("lambda=" + choice),
        AT.is("alpha=" + choice));
    return fit;
  }

  /** Returns the fit whose λ or α, which has the given name, is the value. */
  Fit at(String name, ToDoubleFunction<Fit> scale, double value) {
    Fit nearest = nearest(scale, value);
    if (Math.abs(scale.applyAsDouble(nearest) - value) <= PRINTED * scale.applyAsDouble(nearest)) {
      return nearest;
    }
    List<Fit> rising = fits.stream().sorted(Comparator.comparingDouble(scale)).toList();
    int above = (int) rising.stream().filter(fit -> scale.applyAsDouble(fit) < value).count();
    if (above == 0 || above == rising.size()) {
      Parameter grid =
          name.equals("alpha")
              ? new Parameter("alphas", "Grid.ofAlphas")
              : new Parameter("lambdas", "Grid.ofLambdas");
      throw refusal(
          "The model has %s from %s to %s, but not %s. Fit it with %s.",
          name,
          scale.applyAsDouble(rising.get(0)),
          scale.applyAsDouble(rising.get(rising.size() - 1)),
          value,
          grid.is(value));
    }
    Fit upper = rising.get(above);
    return rising
        .get(above - 1)
        .towards(upper, value * (upper.lambda() / scale.applyAsDouble(upper)));
  }

  private Fit nearest(ToDoubleFunction<Fit> scale, double value) {
    return Collections.min(
        fits, Comparator.comparingDouble(fit -> Math.abs(scale.applyAsDouble(fit) - value)));
  }
}

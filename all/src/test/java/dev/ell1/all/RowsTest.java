package dev.ell1.all;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.ell1.Settings;
import dev.ell1.Solver;
import dev.ell1.Steps;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Need;
import dev.ell1.spi.RowAccess;
import dev.ell1.spi.Signal;
import dev.ell1.spi.TermKinds;
import dev.ell1.testkit.planted.Planted;
import dev.ell1.testkit.planted.Recipe;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowsTest {
  /**
   * A solver whose step is one pass that computes y = ∇f and x ← Aᴴy from the rows, at a given x.
   */
  private static Solver byRows(double[] at) {
    Capabilities declared =
        Capabilities.serving(Model.LASSO, Model.L1L1)
            .withComposite(TermKinds.ANY)
            .with(Feature.COMPLEX, Feature.values())
            .needing(Need.ROWS);
    Function<Context, Iteration> start =
        context ->
            new AbstractIteration(context) {
              private final RowAccess rows = context.rows();

              @Override
              public Signal step() {
                for (int i = 0; i < rows.count(); i++) {
                  residual[i] = rows.slope(i, rows.dot(i, at));
                  rows.addTo(i, residual[i], x);
                }
                return Signal.CONTINUE;
              }
            };
    return Solver.of(new AbstractSolverProvider("rows", "A test", declared, List.of(), start) {});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model=lasso",
        "model=lasso storage=sparse numbers=complex",
        "model=lasso numbers=real-x",
        "model=composite loss=logistic row-weights=with-zeros storage=sparse",
        "model=composite joint=true row-weights=positive"
      })
  void aPassOverTheRowsGivesThePlantedDualAndCountsAsTwoProducts(String traits) {
    Planted planted = Recipe.parse("rows=20 columns=12 support=2 " + traits).plant();
    double[] adjoint = Operators.of(planted.problem().operator()).applyAdjoint(planted.y());
    try (Steps steps = byRows(planted.x()).steps(planted.problem(), Settings.defaults())) {
      long before = steps.products();
      steps.step();
      assertArrayEquals(planted.y(), steps.y(), 1e-12);
      assertArrayEquals(adjoint, steps.x(), 1e-12);
      assertEquals(before + 2, steps.products());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model=lasso storage=matrix-free",
        "model=l1l1",
        "model=composite loss=multinomial"
      })
  void aProblemWithoutRowsOrWithoutTheirSlopesIsRefused(String traits) {
    Planted planted = Recipe.parse("rows=20 columns=12 " + traits).plant();
    assertFalse(byRows(planted.x()).serves(planted.problem()));
  }
}

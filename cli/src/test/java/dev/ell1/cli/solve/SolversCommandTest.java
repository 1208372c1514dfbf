package dev.ell1.cli.solve;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.cli.Run;
import org.junit.jupiter.api.Test;

class SolversCommandTest {
  @Test
  void everySolverAndEveryOptionIsShown() {
    String list = Run.of("solvers").exits(0).out();
    String json = Run.of("solvers", "--json").exits(0).out();
    for (Solver solver : Solvers.installed().all()) {
      assertTrue(list.contains(solver.provider().description()), list);
      assertTrue(json.contains("\"name\":\"" + solver.name() + "\""), json);
      String page = Run.of("solvers", solver.name()).exits(0).out();
      solver.provider().options().forEach(option -> assertTrue(page.contains(option.help()), page));
    }
    Run.of("solvers", "fsta").isRefused("fsta", "fista");
  }
}

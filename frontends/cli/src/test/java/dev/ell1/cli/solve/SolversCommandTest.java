package dev.ell1.cli.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
    assertEquals(Solvers.installed().all().size() + 1, list.lines().count());
    for (Solver solver : Solvers.installed().all()) {
      assertTrue(list.lines().anyMatch(line -> line.matches(solver.name() + "[* ].*")), list);
      assertTrue(json.contains("\"name\":\"" + solver.name() + "\""), json);
      String page = Run.of("solvers", solver.name()).exits(0).out();
      assertTrue(page.contains(solver.provider().description()), page);
      solver.provider().options().forEach(option -> assertTrue(page.contains(option.help()), page));
    }
    Run.of("solvers", "fsta").isRefused("fsta", "fista");
  }
}

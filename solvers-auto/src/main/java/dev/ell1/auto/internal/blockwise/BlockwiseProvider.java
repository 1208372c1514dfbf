package dev.ell1.auto.internal.blockwise;

import dev.ell1.problem.Problem;
import dev.ell1.prox.Norm;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Need;
import dev.ell1.spi.TermKinds;
import java.util.List;

/** The solver for norms whose blocks are not Euclidean, such as the sparse-group norm. */
public final class BlockwiseProvider extends AbstractSolverProvider {
  /** Below composite, which is faster where the blocks are Euclidean. */
  private static final int RANK = 85;

  /** For {@link java.util.ServiceLoader}. */
  public BlockwiseProvider() {
    super(
        "blockwise",
        "working sets for any norm that has blocks (the default for sparse groups)",
        Capabilities.servingComposite(
                TermKinds.of(
                    "smooth losses with a norm whose blocks are not Euclidean",
                    BlockwiseProvider::serves))
            .needing(Need.COLUMNS),
        List.of(),
        BlockwiseIteration::new);
  }

  private static boolean serves(Problem problem) {
    Penalty penalty = problem.penalty();
    // A working set of entries is a plain matrix, which a loss on several columns does not take.
    int rows = problem.fidelity().rowCount();
    return problem.fidelity().isSmooth()
        && (rows == 0 || rows == problem.yLength())
        && penalty.hasLambda()
        && penalty.origin().flatMap(Norm::blocks).isPresent()
        && penalty.blocks().isEmpty();
  }

  @Override
  public int rank() {
    return RANK;
  }
}

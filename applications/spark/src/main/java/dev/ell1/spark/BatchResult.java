package dev.ell1.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What became of one problem of a {@link Batch}: a solution, or the reason why there is none. */
@DefaultSerializer(JavaSerializer.class)
public final class BatchResult implements Serializable {
  private static final long serialVersionUID = 1;

  private final String status;
  private final @Nullable Solution solution;
  private final @Nullable String error;

  BatchResult(Solution solution) {
    this.status = solution.status().toString();
    this.solution = solution;
    this.error = null;
  }

  BatchResult(Exception failure) {
    boolean refused = failure instanceof BadInputException;
    this.status = refused ? "bad_input" : "failed";
    this.solution = null;
    this.error = refused ? failure.getMessage() : failure.toString();
  }

  /**
   * Returns the name of the solution's {@link Status}, such as {@code optimal}. Without a solution
   * it is {@code bad_input} if the problem was refused, and {@code failed} if other code threw.
   */
  public String status() {
    return status;
  }

  /** Returns true if there is a solution, and it is optimal or stopped as the caller asked. */
  public boolean isSuccess() {
    return solution != null && solution.status().isSuccess();
  }

  /** Returns the solution, unless the problem was refused or failed. */
  public Optional<Solution> solution() {
    return Optional.ofNullable(solution);
  }

  /** Returns why there is no solution; empty if there is one. */
  public Optional<String> error() {
    return Optional.ofNullable(error);
  }

  @Override
  public String toString() {
    return solution != null ? solution.toString() : status + ": " + error;
  }
}

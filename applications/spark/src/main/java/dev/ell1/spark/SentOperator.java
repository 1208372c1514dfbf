package dev.ell1.spark;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.spark.internal.job.JavaSerialized;
import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;

/**
 * Stands for an operator in a problem that is sent to an executor, where reading it gives the
 * operator from its broadcast. A failure to fetch that fails the task, and not the problem.
 */
record SentOperator(
    int rowCount,
    int columnCount,
    Field domain,
    Field range,
    Broadcast<JavaSerialized<LinearOperator>> broadcast)
    implements LinearOperator, Serializable {
  @Override
  public Products open(Execution execution) {
    return broadcast.value().content().open(execution);
  }

  private Object readResolve() {
    return broadcast.value().content();
  }
}

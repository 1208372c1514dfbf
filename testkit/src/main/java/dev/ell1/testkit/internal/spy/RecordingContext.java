package dev.ell1.testkit.internal.spy;

import dev.ell1.linear.Execution;
import dev.ell1.spi.Context;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a solver and its context, and records the columns that it counts and how often it
 * polls for cancellation. It is a dynamic proxy, so it passes on any method that the context gains.
 */
public final class RecordingContext implements InvocationHandler {
  private final Context context;
  private final LentColumns columns;
  private final Execution execution;
  private final double[] adjointOfData;
  private long countedColumns;
  private long polls;

  RecordingContext(Context context) {
    this.context = context;
    columns = new LentColumns(context.products(), context.problem().operator().columnCount());
    adjointOfData = context.adjointOfData();
    execution = Execution.of(context.execution().threads(), this::poll);
  }

  /** Returns the array with Aᴴb that the driver lends. */
  public double[] adjointOfData() {
    return adjointOfData;
  }

  public LentColumns columns() {
    return columns;
  }

  public long countedColumns() {
    return countedColumns;
  }

  /** Returns the counted columns in units of a product. */
  public double countedProducts() {
    return countedColumns / (double) context.problem().operator().columnCount();
  }

  public long polls() {
    return polls;
  }

  private boolean poll() {
    polls++;
    context.execution().checkCancelled();
    return false;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.getName().equals("products")) {
      return columns;
    } else if (method.getName().equals("execution")) {
      return execution;
    } else if (method.getName().equals("countColumns")) {
      countedColumns += (Long) arguments[0];
    }
    try {
      return method.invoke(context, arguments);
    } catch (InvocationTargetException thrown) {
      throw Objects.requireNonNull(thrown.getCause());
    }
  }
}

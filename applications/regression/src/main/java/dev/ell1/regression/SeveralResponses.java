package dev.ell1.regression;

import dev.ell1.input.BadInputException;
import dev.ell1.prox.Loss;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A family of one number a row, on several responses. Each after the first is a role, named by its
 * index.
 */
final class SeveralResponses extends Family {
  final Family single;
  private final List<String> names;

  SeveralResponses(Family single, List<String> names) {
    super(single.name(), single.description());
    BadInputException.check(
        !single.classifies() && single.roles().isEmpty() && single.outputCount(0) == 1,
        "The %s loss takes one response, not %s.",
        single.name(),
        names.size());
    this.single = single;
    this.names = List.copyOf(names);
  }

  @Override
  public List<String> responseNames() {
    return names;
  }

  @Override
  public Loss loss(Response rows) {
    return single.loss(rows);
  }

  @Override
  public Response read(Response written) {
    Response read = single.read(written);
    for (int k = 1; k < names.size(); k++) {
      read = read.withRole(Integer.toString(k), single.read(column(written, k)));
    }
    return read;
  }

  private static Response column(Response rows, int index) {
    return index == 0 ? rows : rows.role(Integer.toString(index)).orElseThrow();
  }

  @Override
  public int outputCount(int classes) {
    return names.size();
  }

  @Override
  public double[] data(Response rows) {
    List<double[]> columns =
        IntStream.range(0, names.size()).mapToObj(k -> single.data(column(rows, k))).toList();
    return IntStream.range(0, rows.rowCount() * names.size())
        .mapToDouble(k -> columns.get(k % names.size())[k / names.size()])
        .toArray();
  }

  /** Returns the values of each response. */
  Stream<double[]> columns(Response rows) {
    return IntStream.range(0, names.size()).mapToObj(k -> column(rows, k).values());
  }

  @Override
  public void toMeans(double[] eta, int outputs) {
    single.toMeans(eta, 1);
  }

  @Override
  public List<Measure> measures() {
    return single.measures();
  }

  @Override
  public boolean hasIntercept() {
    return single.hasIntercept();
  }

  @Override
  public double misfit(double loss, int rows) {
    return single.misfit(loss, rows * names.size());
  }

  @Override
  public double margin(double width) {
    return single.margin(width);
  }
}

package dev.ell1.cli.flags;

import dev.ell1.cli.console.Json;
import dev.ell1.cli.console.Session;
import dev.ell1.jobs.internal.report.Report;
import picocli.CommandLine.Option;

/** The mixin for --json. */
public final class JsonOption {
  @Option(names = "--json", order = 900, description = "Print the report as one JSON object.")
  boolean json;

  /** Returns true if JSON was asked for. */
  public boolean isOn() {
    return json;
  }

  /** Prints a report in the form that was asked for. */
  public void print(Session session, Report report) {
    session.out().println(json ? Json.of(report.values()) : report.text());
  }
}

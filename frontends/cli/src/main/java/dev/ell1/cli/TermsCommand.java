package dev.ell1.cli;

import dev.ell1.cli.console.Session;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.spi.Option;
import dev.ell1.term.NamedTerm;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** {@code ell1 terms}: the losses and penalties that are installed, with their options. */
final class TermsCommand {
  private static final String HELP =
      """
      List the losses and penalties, with their options.

      Examples:
        ell1 terms
        ell1 terms --plugin sorted-l1.jar
      """;

  private TermsCommand() {}

  static CommandSpec spec() {
    return Subcommand.of(HELP, List.of(), (given, session) -> run(session));
  }

  private static int run(Session session) {
    List<NamedTerm> terms =
        session.terms().all().stream().sorted(Comparator.comparing(NamedTerm::kind)).toList();
    Report report = new Report();
    report.put("terms", terms.stream().map(TermsCommand::values).toList());
    report.put("failures", session.terms().failures());
    for (NamedTerm term : terms) {
      report.line(
          "%-23s".formatted("--" + term.kind() + " " + term.name()), "%s", term.description());
      for (Option<?> option : term.options()) {
        String fallback =
            option.defaultValue().isEmpty() ? "required" : "default " + option.defaultText();
        report.line(
            "%-23s".formatted("    :" + option.name() + "="),
            "%s, %s. %s",
            option.range(),
            fallback,
            option.help());
      }
    }
    session.print(report.values(), report::text);
    return ExitCodes.DONE;
  }

  private static Map<String, @Nullable Object> values(NamedTerm term) {
    return new Report()
        .put("kind", term.kind())
        .put("name", term.name())
        .put("description", term.description())
        .put("options", term.options().stream().map(SolversCommand::values).toList())
        .values();
  }
}

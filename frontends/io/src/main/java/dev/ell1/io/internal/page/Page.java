package dev.ell1.io.internal.page;

import static dev.ell1.input.BadInputException.check;

import com.google.common.html.HtmlEscapers;
import dev.ell1.io.Outputs;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One HTML page that needs no other file, no script and no network. It is immutable: each {@code
 * with…} method returns the page with one more part at its end. All text is escaped.
 */
public record Page(String title, List<Supplier<String>> parts) {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #1b1f23; background: #fff;
        max-width: 100rem; margin: 2rem auto; padding: 0 1rem; }
      h2 { margin-top: 2.5rem; }
      h1, h2, p { max-width: 54rem; overflow-wrap: anywhere; }
      img { display: block; max-width: 100%; height: auto; margin: 1rem 0; }
      .table { overflow-x: auto; margin: 1rem 0; }
      table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
      th, td { padding: .2rem .7rem; text-align: left; border-bottom: 1px solid #e4e7ea; }
      th { border-bottom: 2px solid #1b1f23; vertical-align: bottom; }
      .number { text-align: right; }
      td.number { white-space: nowrap; }
      </style>
      """;

  private static final Pattern NUMERIC = Pattern.compile("|[-+−]?\\.?\\d.{0,30}");

  /** Returns a page that holds only its title. */
  public static Page titled(String title) {
    return new Page(title, List.of());
  }

  /** Returns this page with the heading of a section. */
  public Page withHeading(String heading) {
    return with(element("h2", heading));
  }

  /** Returns this page with a paragraph. */
  public Page withText(String text) {
    return with(element("p", text));
  }

  /** Returns this page with a table. Columns of numbers are aligned to the right. */
  public Page withTable(List<String> header, List<? extends List<String>> rows) {
    boolean[] numeric = new boolean[header.size()];
    Arrays.fill(numeric, true);
    for (List<String> row : rows) {
      check(row.size() == header.size(), "The row %s does not fit the header %s.", row, header);
      for (int j = 0; j < numeric.length; j++) {
        numeric[j] &= NUMERIC.matcher(row.get(j)).matches();
      }
    }
    StringBuilder html = new StringBuilder("<div class=\"table\"><table>\n<thead>");
    html.append(row("th", header, numeric)).append("</thead>\n<tbody>\n");
    rows.forEach(cells -> html.append(row("td", cells, numeric)).append('\n'));
    return with(html.append("</tbody></table></div>\n").toString());
  }

  /** Returns this page with a chart. Where Java cannot draw, a note in its place says why. */
  public Page withChart(Chart chart) {
    Objects.requireNonNull(chart);
    return with(() -> picture(chart));
  }

  /** Returns this page with a picture as it is now, and a caption under it. */
  public Page withPicture(String caption, RenderedImage picture) {
    return with(image(caption, picture.getWidth(), picture.getHeight(), Drawing.encode(picture)))
        .withText(caption);
  }

  /** Returns the whole document, drawing its charts. */
  public String toHtml() {
    StringBuilder html = new StringBuilder(HEAD);
    html.append(element("title", title)).append("</head>\n<body>\n").append(element("h1", title));
    parts.forEach(part -> html.append(part.get()));
    return html.append("</body>\n</html>\n").toString();
  }

  /** Writes the document to a file in UTF-8, which is either complete or as it was before. */
  public void write(Path file) {
    Outputs.writeText(file, toHtml());
  }

  private Page with(String html) {
    return with(() -> html);
  }

  private Page with(Supplier<String> part) {
    return new Page(title, Stream.concat(parts.stream(), Stream.of(part)).toList());
  }

  private static String picture(Chart chart) {
    try {
      return image(chart.title(), Drawing.WIDTH, Drawing.HEIGHT, chart.toPng());
    } catch (IOException failure) {
      return element("p", "The chart “" + chart.title() + "” is missing. " + failure.getMessage());
    }
  }

  private static String image(String description, int width, int height, byte[] png) {
    return "<img alt=\"%s\" width=\"%s\" height=\"%s\" src=\"data:image/png;base64,%s\">\n"
        .formatted(escape(description), width, height, Base64.getEncoder().encodeToString(png));
  }

  private static String row(String tag, List<String> cells, boolean[] numeric) {
    StringBuilder html = new StringBuilder("<tr>");
    for (int j = 0; j < numeric.length; j++) {
      html.append('<').append(tag).append(numeric[j] ? " class=\"number\">" : ">");
      html.append(escape(cells.get(j))).append("</").append(tag).append('>');
    }
    return html.append("</tr>").toString();
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}

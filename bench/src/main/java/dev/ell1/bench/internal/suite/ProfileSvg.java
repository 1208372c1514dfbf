package dev.ell1.bench.internal.suite;

import com.google.common.base.Ascii;
import com.google.common.xml.XmlEscapers;
import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * Draws profiles side by side as SVG, for a paper: text stays text, and grey print stays legible.
 */
public final class ProfileSvg {
  private static final int PANEL = 440;
  private static final int LEFT = 60;
  private static final int TOP = 34;
  private static final int WIDTH = 360;
  private static final int HEIGHT = 260;
  private static final int LEGEND_TOP = TOP + HEIGHT + 64;
  private static final int LINE = 19;

  /** The most ticks on the axis of factors. */
  private static final int TICKS = 8;

  /** Okabe and Ito's colours without yellow. With the dashes they give 35 different pens. */
  private static final List<String> COLOURS =
      List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000");

  private static final List<String> DASHES = List.of("none", "8 3", "2 2", "9 3 2 3", "4 4");

  private final StringBuilder svg = new StringBuilder();

  private ProfileSvg() {}

  /** Returns the picture of profiles that have the same solvers. */
  public static String of(List<Profile> profiles) {
    List<String> solvers = List.copyOf(profiles.get(0).ratios().keySet());
    int columns = profiles.size();
    ProfileSvg picture = new ProfileSvg();
    picture.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'"
            + " font-family='sans-serif' font-size='13'>\n<rect width='%1$d' height='%2$d' fill='white'/>",
        PANEL * columns, LEGEND_TOP + LINE * ((solvers.size() + columns - 1) / columns));
    for (int k = 0; k < columns; k++) {
      picture.panel(profiles.get(k), solvers, k * PANEL + LEFT);
    }
    for (int k = 0; k < solvers.size(); k++) {
      int x = k % columns * PANEL + LEFT;
      int y = LEGEND_TOP + k / columns * LINE;
      picture.curve("%s,%s %s,%s".formatted(x, y - 4, x + 36, y - 4), k);
      picture.text(x + 44, y, "start", Ascii.truncate(solvers.get(k), 44, "…"));
    }
    return picture.svg.append("</svg>\n").toString();
  }

  private void panel(Profile profile, List<String> solvers, int left) {
    int octaves = Math.getExponent(profile.end());
    int bottom = TOP + HEIGHT;
    for (int octave = 0; octave <= octaves; octave += 1 + octaves / TICKS) {
      double x = left + (double) WIDTH * octave / octaves;
      add("<path d='M%.1f %dV%d' stroke='#e4e4e4'/>", x, TOP, bottom);
      text(x, bottom + 17, "middle", Long.toString(1L << octave));
    }
    for (int fifth = 0; fifth <= 5; fifth++) {
      int y = bottom - HEIGHT * fifth / 5;
      add("<path d='M%d %dh%d' stroke='#e4e4e4'/>", left, y, WIDTH);
      text(left - 7, y + 4, "end", 20 * fifth + "%");
    }
    text(left + WIDTH / 2.0, TOP - 13, "middle", profile.title());
    text(left + WIDTH / 2.0, bottom + 36, "middle", Profile.ACROSS);
    add(
        "<text transform='translate(%d %d) rotate(-90)' text-anchor='middle'>%s</text>",
        left - 45, TOP + HEIGHT / 2, Profile.UP);
    for (int k = 0; k < solvers.size(); k++) {
      double[][] corners = profile.corners(solvers.get(k));
      StringJoiner points = new StringJoiner(" ");
      for (int p = 1; p < corners[0].length; p++) {
        double x = left + WIDTH * Math.log(corners[0][p]) / Math.log(profile.end());
        points.add(String.format(Locale.ROOT, "%.1f,%.1f", x, bottom - HEIGHT * corners[1][p]));
      }
      curve(points.toString(), k);
    }
  }

  private void curve(String points, int pen) {
    add(
        "<polyline points='%s' fill='none' stroke='%s' stroke-width='2' stroke-dasharray='%s'/>",
        points, COLOURS.get(pen % COLOURS.size()), DASHES.get(pen % DASHES.size()));
  }

  private void text(double x, double y, String anchor, String words) {
    String escaped = XmlEscapers.xmlContentEscaper().escape(words);
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, escaped);
  }

  @FormatMethod
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}

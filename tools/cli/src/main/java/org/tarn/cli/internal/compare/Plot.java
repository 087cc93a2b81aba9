package org.tarn.cli.internal.compare;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.tarn.cli.internal.io.Figures;

/** Curves over one abscissa, drawn as inline SVG. */
final class Plot {
  private static final int LEFT = 72;
  private static final int TOP = 10;
  private static final int WIDTH = 436;
  private static final int HEIGHT = 210;

  /** With no more points than this, each gets a dot. */
  private static final int FEW_POINTS = 12;

  /**
   * The values along the bottom.
   *
   * @param whole whether ticks must be whole numbers
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Abscissa(String label, double[] values, boolean whole) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Curve(String name, String style, double[] values) {}

  private final String title;
  private final String explanation;
  private final Abscissa x;
  private final String yLabel;
  private final List<Curve> curves = new ArrayList<>();

  Plot(String title, String explanation, Abscissa x, String yLabel) {
    this.title = title;
    this.explanation = explanation;
    this.x = x;
    this.yLabel = yLabel;
  }

  /** Adds a curve in one of the style sheet's classes. */
  Plot with(String name, String style, double[] values) {
    curves.add(new Curve(name, style, values));
    return this;
  }

  void draw(Html html) {
    Axis across = Axis.spanning(Arrays.stream(x.values()), x.whole() ? 1 : 0);
    DoubleStream heights = curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.values()));
    Axis up = Axis.spanning(DoubleStream.concat(DoubleStream.of(0), heights), 0).rounded();
    html.add("<figure><figcaption><h2>%s</h2>", title);
    if (curves.size() > 1) {
      curves.forEach(
          curve -> html.add("<span class='key %s'>%s</span>", curve.style(), curve.name()));
    }
    html.add("</figcaption><svg viewBox='0 0 530 266' role='img' aria-label='%s'>", title);
    drawAxes(html, across, up);
    for (Curve curve : curves) {
      html.add("<path class='%s' d='%s'/>", curve.style(), path(curve.values(), across, up));
      for (int i = 0; x.values().length <= FEW_POINTS && i < x.values().length; i++) {
        if (Axis.shows(curve.values()[i])) {
          html.add(
              "<circle class='%s' cx='%s' cy='%s' r='2.5'/>",
              curve.style(), left(across, x.values()[i]), top(up, curve.values()[i]));
        }
      }
    }
    html.add("</svg><p>%s</p></figure>", explanation);
  }

  private void drawAxes(Html html, Axis across, Axis up) {
    for (BigDecimal tick : up.ticks()) {
      String y = top(up, tick.doubleValue());
      html.add(
          "<path class='%s' d='M%s %sh%s'/>", tick.signum() == 0 ? "zero" : "grid", LEFT, y, WIDTH);
      html.add(
          "<text x='%s' y='%s' dy='4' text-anchor='end'>%s</text>", LEFT - 7, y, up.label(tick));
    }
    for (BigDecimal tick : across.ticks()) {
      String at = left(across, tick.doubleValue());
      html.add("<path class='grid' d='M%s %sv%s'/>", at, TOP, HEIGHT + 4);
      html.add("<text x='%s' y='%s'>%s</text>", at, TOP + HEIGHT + 19, across.label(tick));
    }
    html.add("<text x='%s' y='%s'>%s</text>", LEFT + WIDTH / 2, TOP + HEIGHT + 40, x.label());
    html.add("<text transform='translate(12 %s) rotate(-90)'>%s</text>", TOP + HEIGHT / 2, yLabel);
  }

  /** Of the points that share a column of pixels, only the lowest and the highest are drawn. */
  private String path(double[] values, Axis across, Axis up) {
    StringBuilder path = new StringBuilder();
    int perColumn = Math.max(1, values.length / WIDTH);
    char pen = 'M';
    for (int start = 0; start < values.length; start += perColumn) {
      int lowest = start;
      int highest = start;
      for (int i = start; i < Math.min(values.length, start + perColumn); i++) {
        lowest = values[i] < values[lowest] ? i : lowest;
        highest = values[i] > values[highest] ? i : highest;
      }
      int first = Math.min(lowest, highest);
      for (int i :
          lowest == highest ? new int[] {first} : new int[] {first, Math.max(lowest, highest)}) {
        if (Axis.shows(values[i])) {
          path.append(pen)
              .append(left(across, x.values()[i]))
              .append(' ')
              .append(top(up, values[i]));
        }
        pen = Axis.shows(values[i]) ? 'L' : 'M';
      }
    }
    return path.toString();
  }

  private static String left(Axis across, double value) {
    return Figures.fixed(LEFT + WIDTH * across.share(value), 1);
  }

  private static String top(Axis up, double value) {
    return Figures.fixed(TOP + HEIGHT * (1 - up.share(value)), 1);
  }
}

package dev.sluice.bench.plot;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;

/** A grid of panels under one title and one legend. */
public record Figure(String title, int columns, List<Panel> panels) {
  private static final int TOTAL_WIDTH = 960;
  private static final int LINE = 20;
  private static final int LEFT = 66;
  private static final int RIGHT = 14;
  private static final int TOP = 28;
  private static final int BOTTOM = 46;
  private static final int LEGEND_KEY = 30;
  private static final int LETTER = 7;
  private static final String CENTRED = "text-anchor='middle'";

  public String toSvg() {
    List<String> names =
        panels.stream()
            .flatMap(each -> each.series().stream())
            .map(Series::name)
            .distinct()
            .toList();
    Svg body = new Svg();
    body.text(LINE, 24, "font-size='15' font-weight='bold'", Svg.escape(title));
    int top = drawLegend(body, names);
    int width = TOTAL_WIDTH / columns;
    int height = columns == 1 ? 440 : columns == 2 ? 320 : 270;
    for (int i = 0; i < panels.size(); i++) {
      int left = i % columns * width + LEFT;
      int down = top + i / columns * height + TOP;
      body.raw("<g transform='translate(" + left + "," + down + ")'>");
      draw(body, panels.get(i), names, width - LEFT - RIGHT, height - TOP - BOTTOM);
      body.raw("</g>");
    }
    int totalHeight = top + (panels.size() + columns - 1) / columns * height;
    return """
        <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$s %2$s' width='%1$s' height='%2$s' \
        font-family='sans-serif' font-size='12' fill='#222'>
        <title>%3$s</title>
        <rect width='%1$s' height='%2$s' fill='white'/>
        %4$s</svg>
        """
        .formatted(TOTAL_WIDTH, totalHeight, Svg.escape(title), body);
  }

  /** Returns where the legend ends. */
  private static int drawLegend(Svg svg, List<String> names) {
    int x = LINE;
    int y = 46;
    for (int i = 0; i < names.size(); i++) {
      int width = LEGEND_KEY + LETTER * names.get(i).length() + LINE;
      if (x + width > TOTAL_WIDTH) {
        x = LINE;
        y += LINE;
      }
      svg.curve(i, Svg.point(x, y) + " " + Svg.point(x + 24, y));
      svg.text(x + LEGEND_KEY, y + 4, "", Svg.escape(names.get(i)));
      x += width;
    }
    return y + LINE / 2;
  }

  private static void draw(Svg svg, Panel panel, List<String> names, int width, int height) {
    List<Series.Point> all = panel.series().stream().flatMap(s -> s.points().stream()).toList();
    Ruler x = new Ruler(panel.x(), all.stream().mapToDouble(Series.Point::x));
    Ruler y =
        new Ruler(
            panel.y(),
            all.stream().flatMapToDouble(p -> DoubleStream.of(p.low(), p.y(), p.high())));
    drawAxes(svg, panel, x, y, width, height);
    ToScreen screen = (px, py) -> Svg.point(width * x.place(px), height * (1 - y.place(py)));
    // A nested svg element clips what leaves the panel.
    svg.raw("<svg width='%s' height='%s'>".formatted(width, height));
    for (Series series : panel.series()) {
      drawSeries(svg, series.points(), names.indexOf(series.name()), screen);
    }
    svg.raw("</svg>");
  }

  private interface ToScreen {
    String at(double x, double y);
  }

  private static void drawSeries(Svg svg, List<Series.Point> points, int style, ToScreen screen) {
    if (points.stream().anyMatch(point -> point.low() < point.high())) {
      Deque<String> outline = new ArrayDeque<>();
      for (Series.Point point : points) {
        outline.addFirst(screen.at(point.x(), point.low()));
        outline.addLast(screen.at(point.x(), point.high()));
      }
      svg.raw(
          "<polygon points='%s' fill='%s' opacity='0.13'/>"
              .formatted(String.join(" ", outline), Svg.colour(style)));
    }
    svg.curve(style, String.join(" ", points.stream().map(p -> screen.at(p.x(), p.y())).toList()));
  }

  private static void drawAxes(Svg svg, Panel panel, Ruler x, Ruler y, int width, int height) {
    for (Ruler.Tick tick : x.ticks()) {
      svg.gridLine(width * tick.place(), 0, width * tick.place(), height);
      svg.text(width * tick.place(), height + 18, CENTRED, tick.label());
    }
    for (Ruler.Tick tick : y.ticks()) {
      double level = height * (1 - tick.place());
      svg.gridLine(0, level, width, level);
      svg.text(-5, level + 4, "text-anchor='end'", tick.label());
    }
    svg.raw("<rect width='%s' height='%s' fill='none' stroke='#888'/>".formatted(width, height));
    svg.text(width / 2.0, -8, CENTRED + " font-weight='bold'", Svg.escape(panel.title()));
    svg.text(width / 2.0, height + 36, CENTRED, Svg.escape(panel.x().label()));
    svg.raw("<g transform='rotate(-90)'>");
    svg.text(-height / 2.0, -48, CENTRED, Svg.escape(panel.y().label()));
    svg.raw("</g>");
  }
}

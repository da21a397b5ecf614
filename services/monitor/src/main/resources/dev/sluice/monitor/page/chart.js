// One uPlot chart, in a card whose caption reads out the values at the cursor.

const FONT = `11px ${getComputedStyle(document.body).fontFamily}`;
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const ruler = having(document.createElement('canvas').getContext('2d'), { font: FONT });

class Chart {
  constructor(id, title, axis = 'evaluations') {
    this.sharedAxis = axis;
    this.caption = el('p.caption');
    this.area = el('.plot');
    this.legend = el('.legend');
    this.card = having(el('section.card.chart', el('h2', title), this.caption, this.area, this.legend), { id });
    new ResizeObserver(() => this.plot?.setSize(this.size())).observe(this.area);
  }

  size() {
    return { width: Math.max(120, this.area.clientWidth), height: Math.max(80, this.area.clientHeight) };
  }

  /**
   * Draws a view: {xs, x, y, lines, caption, place(x), readout(index, line), band, legend, overlay},
   * in which x and y are scales. Without a view, the card is hidden.
   */
  show(view) {
    this.card.hidden = !view;
    if (!view) return;
    this.view = view;
    const columns = [...view.lines.map((line) => line.values), ...(view.band ?? [])];
    const height = (value) => (known(value) ? clamp(view.y.at(value), -10, 10) : null);
    const data = [view.xs.map(view.x.at), ...columns.map((values) => values.map(height))];
    const look = JSON.stringify([view.lines.map((line) => line.colour), columns.length, colour('ink')]);
    if (look === this.look) {
      this.plot.setData(data);
      // The scales are always 0…1, so uPlot cannot know that the ticks have changed.
      this.plot.redraw(true, true);
    } else {
      this.look = look;
      this.plot?.destroy();
      this.plot = new uPlot(this.options(view), data, this.area);
    }
    this.card.dataset.points = view.xs.length;
    having(this.area, { role: 'img', ariaLabel: view.caption });
    fill(this.legend, (view.legend ?? []).map(([mark, name, text]) => el('span', styled(el(`i.${mark}`), { color: `var(--${name})` }), text)));
    this.readOut();
  }

  readOut() {
    const index = this.plot?.cursor.idx;
    const hovered = known(index) && index < this.view.xs.length;
    this.caption.classList.toggle('readout', hovered);
    this.caption.textContent = hovered
      ? `${this.view.readout(index, this.nearestLine(index))} at ${this.view.place(this.view.xs[index])}`
      : this.view.caption;
  }

  nearestLine(index) {
    const height = this.plot.posToVal(this.plot.cursor.top, 'y');
    const distances = this.view.lines.map((_, i) => Math.abs(this.plot.data[i + 1][index] - height));
    return distances.indexOf(Math.min(...distances));
  }

  axis(name, extra) {
    const labels = () => this.view[name].ticks.map(this.view[name].label);
    return {
      font: FONT,
      stroke: colour('muted'),
      grid: { stroke: colour('grid'), width: 1 },
      ticks: { show: false },
      splits: () => this.view[name].ticks.map(this.view[name].at),
      values: labels,
      size: () => 12 + Math.max(24, ...labels().map((text) => Math.ceil(ruler.measureText(text).width))),
      ...extra,
    };
  }

  options({ lines, band }) {
    const unit = { time: false, range: () => [0, 1] };
    const crowded = lines.length > 8;
    const drawn = lines.map((line) => ({
      stroke: colour(line.colour),
      width: crowded ? 1.1 : 1.8,
      spanGaps: true,
      points: { show: (plot) => plot.data[0].length < 12, size: 5, fill: colour(line.colour) },
      ...(line.stepped && { paths: uPlot.paths.stepped({ align: 1 }) }),
    }));
    const edge = () => ({ stroke: 'transparent', points: { show: false } });
    return {
      ...this.size(),
      padding: [8, 14, 0, 0],
      pxAlign: false,
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false }, points: { show: false }, sync: { key: this.sharedAxis } },
      scales: { x: unit, y: unit },
      axes: [this.axis('x', { size: 24 }), this.axis('y')],
      series: [{}, ...drawn, ...(band ? [edge(), edge()] : [])],
      bands: band ? [{ series: [lines.length + 2, lines.length + 1], fill: colour('band') }] : [],
      hooks: { setCursor: [() => this.readOut()], draw: [(plot) => this.overlay(plot)] },
    };
  }

  /** Lets the view draw on the canvas in CSS pixels, at its own values. */
  overlay(plot) {
    const { x, y, overlay } = this.view;
    const ratio = uPlot.pxRatio;
    plot.ctx.save();
    plot.ctx.scale(ratio, ratio);
    overlay?.(plot.ctx, {
      left: plot.bbox.left / ratio,
      right: (plot.bbox.left + plot.bbox.width) / ratio,
      x: (value) => plot.valToPos(x.at(value), 'x', true) / ratio,
      y: (value) => plot.valToPos(clamp(y.at(value), 0, 1), 'y', true) / ratio,
    });
    plot.ctx.restore();
  }
}

// Draws a run's signals: the scenario's plots, and one whose signals the reader picks. All share one time range.

async function drawSignals(target, run) {
  const charts = [];
  let range = null;

  for (const signal of run.signals) {
    let row = 0;
    signal.x = signal.skips.map(skip => Math.min(run.start + (row += skip) * run.step, run.end));
    signal.isConstant = signal.y.every(value => value === signal.y[0]);
  }

  // One pane for each unit, each with its legend above it.
  function draw(chart, signals) {
    const units = [...new Set(signals.map(signal => signal.unit))];
    const paneHeight = units.length > 1 ? 150 : 240, gap = 34, margin = { l: 70, r: 16, t: 4, b: 46 };
    const inner = Math.max(units.length, 1) * (paneHeight + gap);
    const suffix = pane => pane === 0 ? "" : pane + 1;
    const layout = { height: inner + margin.t + margin.b, margin, showlegend: true, hovermode: "x unified" };
    layout.xaxis = axis(run.timeTitle, { anchor: `y${suffix(Math.max(units.length - 1, 0))}`, range: [...range ?? [run.start, run.end]] });
    units.forEach((unit, pane) => {
      const top = 1 - (pane * (paneHeight + gap) + gap) / inner;
      layout[`yaxis${suffix(pane)}`] = axis(unit, { domain: [Math.max(top - paneHeight / inner, 0), top], fixedrange: true });
      layout[`legend${suffix(pane)}`] = { orientation: "h", x: 0, y: top, yanchor: "bottom", bgcolor: "rgba(0,0,0,0)" };
    });
    const traces = signals.map((signal, index) => ({
      name: plain(signal.label),
      x: signal.x,
      y: signal.y,
      yaxis: `y${suffix(units.indexOf(signal.unit))}`,
      legend: `legend${suffix(units.indexOf(signal.unit))}`,
      mode: signal.y.length > 1 ? "lines" : "markers",
      line: { color: colourAt(index), width: signal.y.length > 4000 ? 1 : 1.5, shape: signal.held ? "vh" : "linear" },
    }));
    chart.signals = signals;
    return plot(chart, traces, fitValues(layout, signals, units, suffix));
  }

  // After a zoom, each pane fits the values that are in view.
  function fitValues(layout, signals, units, suffix) {
    for (const [pane, unit] of range ? units.entries() : []) {
      let low = Infinity, high = -Infinity;
      for (const { x, y } of signals.filter(signal => signal.unit === unit)) {
        for (let index = 0; index < x.length; index++) {
          if ((x[index + 1] ?? Infinity) >= range[0] && (x[index - 1] ?? -Infinity) <= range[1])
            [low, high] = [Math.min(low, y[index]), Math.max(high, y[index])];
        }
      }
      if (high > low)
        layout[`yaxis${suffix(pane)}`].range = [low - (high - low) / 16, high + (high - low) / 16];
    }
    return layout;
  }

  function zoom(to) {
    range = to;
    charts.forEach(chart => draw(chart, chart.signals));
  }

  async function addChart(title, signals, ...controls) {
    const panel = element("figure", "panel"), chart = element("div", "");
    panel.append(element("h3", "", title), ...controls, chart);
    target.append(panel);
    charts.push(chart);
    await draw(chart, signals);
    chart.on("plotly_doubleclick", () => setTimeout(zoom, 0, null));
    chart.on("plotly_relayout", change => {
      if ("xaxis.range[0]" in change || "xaxis.range" in change || "xaxis.autorange" in change)
        zoom("xaxis.range[0]" in change ? [...chart.layout.xaxis.range] : null);
    });
    return chart;
  }

  for (const { title, signals } of run.plots)
    await addChart(title, signals.map(index => run.signals[index]));

  const chosen = new Set(firstChoice(run));
  const picker = signalPicker(run.signals, chosen, () => draw(explorer, [...chosen]));
  const explorer = await addChart("All recorded signals", [...chosen], picker);
}

// A few signals that move and that no plot shows yet, of different units where possible.
function firstChoice(run) {
  const plotted = new Set(run.plots.flatMap(({ signals }) => signals));
  const moving = run.signals.filter((signal, index) => !signal.isConstant && !plotted.has(index));
  if (plotted.size === 0 && run.signals.length <= 6)
    return run.signals;
  const varied = moving.filter((signal, index) => moving.findIndex(other => other.unit === signal.unit) === index);
  return (varied.length > 0 ? varied : run.signals).slice(0, plotted.size > 0 ? 1 : 4);
}

function signalPicker(signals, chosen, onChange) {
  const picker = element("div", "picker"), rows = new Map();
  for (const signal of signals) {
    if (!rows.has(signal.owner)) {
      rows.set(signal.owner, element("div", ""));
      picker.append(element("span", "", signal.owner), rows.get(signal.owner));
    }
    const button = element("button", signal.isConstant ? "constant" : "", signal.name);
    button.title = signal.description + (signal.isConstant ? ` Stays at ${signal.y[0]} ${signal.unit}` : "");
    button.setAttribute("aria-pressed", chosen.has(signal));
    button.onclick = () => {
      if (!chosen.delete(signal))
        chosen.add(signal);
      button.setAttribute("aria-pressed", chosen.has(signal));
      onChange();
    };
    rows.get(signal.owner).append(button);
  }
  return picker;
}

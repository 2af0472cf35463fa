// Draws a Figure. There is one entry here for each SeriesStyle.

const line = (series, colour, more) => ({ mode: series.y.length > 1 ? "lines" : "markers", line: { color: colour, width: 1.7, ...more } });
const bars = (series, colour) => ({ type: "bar", x: series.labels ?? series.x, marker: { color: colour } });

const styles = {
  Line: (series, colour) => line(series, colour),
  Dashed: (series, colour) => line(series, colour, { dash: "dash", width: 1.4 }),
  Steps: (series, colour) => line(series, colour, { shape: "vh" }),
  Markers: markers,
  Bars: bars,
  StackedBars: bars,
  HorizontalBars: (series, colour) => ({ ...bars(series, colour), orientation: "h", x: series.y, y: series.labels ?? series.x }),
  HeatMap: series => ({
    type: "heatmap",
    z: series.cells,
    colorscale: "Viridis",
    hoverongaps: false,
    zhoverformat: ".5~r",
    showlegend: false,
    colorbar: { title: { text: series.name, side: "right" }, thickness: 14, outlinewidth: 0, exponentformat: "power", minexponent: 6 },
  }),
};

function markers(series, colour) {
  const size = series.y.length > 1000 ? 4 : series.y.length > 100 ? 6 : 8;
  const marker = {
    Plain: { color: colour, size, opacity: 0.85 },
    Cloud: { color: colour, size, opacity: 0.75 },
    Muted: { color: "#b9c1cd", size: size - 1, opacity: 0.7 },
    Starred: { color: "#e8452c", size: 16, symbol: "star", line: { color: "#fff", width: 1 } },
  }[series.emphasis];
  const isLabelled = series.x.length > 0 && ["Plain", "Starred"].includes(series.emphasis) && series.labels?.length <= 30;
  return { mode: isLabelled ? "markers+text" : "markers", marker, text: series.labels, textposition: "top center", cliponaxis: false };
}

function drawFigure(target, figure) {
  const has = (...names) => figure.series.some(series => names.includes(series.style));
  const labelsOf = (...names) => new Set(figure.series.flatMap(series => names.includes(series.style) ? series.labels ?? [] : []));
  let coloured = 0;
  const traces = figure.series.map(given => {
    const series = { ...given, name: plain(given.name), labels: given.labels?.map(plain) };
    const colour = ["Plain", "Cloud"].includes(series.emphasis) && series.style !== "HeatMap" ? colourAt(coloured++) : "#b9c1cd";
    const x = series.x.length > 0 ? series.x : series.labels;
    return { name: series.name, x, y: series.y, ...styles[series.style](series, colour) };
  });

  const rows = labelsOf("HorizontalBars").size;
  const hasCategories = labelsOf("Bars", "StackedBars").size > 0 || (rows === 0 && figure.series.every(series => series.x.length === 0));
  const isCrowded = traces.length > 12;
  return plot(target, traces, {
    height: rows > 0 ? 110 + 32 * rows : has("HeatMap") || figure.equalScales ? 460 : 360,
    xaxis: axis(figure.xTitle, hasCategories ? { type: "category" } : {}),
    yaxis: axis(figure.yTitle, rows > 0 ? { type: "category", autorange: "reversed" } : figure.equalScales ? { scaleanchor: "x" } : {}),
    barmode: has("HorizontalBars") ? "overlay" : has("StackedBars") ? "relative" : "group",
    hovermode: has("Markers", "HeatMap", "HorizontalBars") || figure.equalScales || isCrowded ? "closest" : "x unified",
    showlegend: traces.length > 1,
    ...(isCrowded ? { legend: {} } : {}),
  });
}

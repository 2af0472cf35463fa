// Draws a Figure. There is one entry here for each SeriesStyle.

const starColours = ["#e8352c", "#f2b200", "#17212f", "#c23fd0", "#22b455"];

const line = (series, colour, more) => ({ mode: series.y.length > 1 ? "lines" : "markers", line: { color: colour, width: 1.7, ...more } });
const bars = (series, colour) => ({ type: "bar", x: series.labels ?? series.x, marker: { color: colour } });

const showsValues = series => series.style === "HeatMap" && series.x.length <= 16 && series.y.length <= 16;
const cellText = value => value === null ? "" : `${Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4))}`;

// Long labels would leave no room for their bars.
const wrapped = label => label.replace(/(.{1,60})(?: |$)/g, "$1<br>").replace(/<br>$/, "");

const styles = {
  Line: (series, colour) => line(series, colour),
  Dashed: (series, colour) => line(series, colour, { dash: "dash", width: 1.4 }),
  Steps: (series, colour) => line(series, colour, { shape: "vh" }),
  Markers: markers,
  Bars: bars,
  StackedBars: bars,
  HorizontalBars: (series, colour) =>
    ({ ...bars(series, colour), orientation: "h", x: series.y, y: series.labels?.map(wrapped) ?? series.x }),
  HeatMap: series => ({
    type: "heatmap",
    z: series.cells,
    ...(showsValues(series) ? { text: series.cells.map(row => row.map(cellText)), texttemplate: "%{text}", hoverinfo: "x+y+z" } : {}),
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
    Muted: { color: colour, size: size - 1, opacity: 0.7 },
    Starred: { color: colour, size: 17, symbol: "star", line: { color: "#fff", width: 1 } },
  }[series.emphasis];
  const isLabelled = series.x.length > 0 && series.emphasis === "Plain" && series.labels?.length <= 30;
  return { mode: isLabelled ? "markers+text" : "markers", marker, text: series.labels, textposition: "top center", cliponaxis: false };
}

function drawFigure(target, figure) {
  const has = (...names) => figure.series.some(series => names.includes(series.style));
  const labelsOf = (...names) => new Set(figure.series.flatMap(series => names.includes(series.style) ? series.labels ?? [] : []));
  let coloured = 0, starred = 0;
  const traces = figure.series.map(given => {
    const series = { ...given, name: plain(given.name), labels: given.labels?.map(plain) };
    const colour = series.emphasis === "Starred" ? starColours[starred++ % starColours.length]
      : series.emphasis === "Muted" || series.style === "HeatMap" ? "#b9c1cd"
      : colourAt(coloured++);
    const x = series.x.length > 0 ? series.x : series.labels;
    return { name: series.name, x, y: series.y, ...styles[series.style](series, colour) };
  });

  // A star would hide the value of its cell.
  const table = figure.series.find(showsValues);
  for (const { marker } of table ? traces.filter(trace => trace.marker?.symbol === "star") : [])
    Object.assign(marker, { symbol: "circle-open", size: 46, line: { width: 3 } });

  const rows = labelsOf("HorizontalBars").size;
  const hasCategories = labelsOf("Bars", "StackedBars").size > 0 || (rows === 0 && figure.series.every(series => series.x.length === 0));
  const isCrowded = traces.length > 12;
  return plot(target, traces, {
    height: rows > 0 ? 110 + 40 * rows : has("HeatMap") || figure.equalScales ? 460 : 360,
    xaxis: axis(figure.xTitle, hasCategories ? { type: "category" } : { tickvals: table?.x }),
    yaxis: axis(figure.yTitle, rows > 0 ? { type: "category", autorange: "reversed" }
      : figure.equalScales ? { scaleanchor: "x" }
      : { tickvals: table?.y }),
    barmode: has("HorizontalBars") ? "overlay" : has("StackedBars") ? "relative" : "group",
    bargap: hasCategories || rows > 0 ? 0.35 : 0.1,
    hovermode: has("Markers", "HeatMap", "HorizontalBars") || figure.equalScales || isCrowded ? "closest" : "x unified",
    showlegend: traces.length > 1,
    ...(isCrowded ? { legend: {} } : {}),
  });
}

// What all plots share: colours, axes, and the rule that users' text stays text.

const colours = ["#1668b8", "#e07b12", "#1a9463", "#c8374d", "#7d5bbe", "#13a3b5", "#8c6239", "#d566ac", "#8a9a1b", "#56637a"];
const colourAt = index => colours[index % colours.length];

// Plotly reads a few HTML tags in every text, links among them.
const plain = text => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text ?? "" });
}

function axis(title, more) {
  return {
    title: { text: plain(title), standoff: 10 },
    automargin: true,
    gridcolor: "#edf0f4",
    zerolinecolor: "#c5ccd8",
    linecolor: "#c5ccd8",
    exponentformat: "power",
    minexponent: 6,
    hoverformat: ".6~r",
    ...more,
  };
}

function plot(target, traces, layout) {
  const style = getComputedStyle(document.body);
  const shared = {
    font: { family: style.fontFamily, size: 12, color: "#3d4859" },
    separators: ".\u202f",
    margin: { l: 64, r: 16, t: 26, b: 46 },
    hoverlabel: { namelength: -1 },
    legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", traceorder: "normal" },
  };
  target.style.height = `${layout.height}px`;
  return Plotly.react(target, traces, { ...shared, ...layout }, {
    responsive: true,
    displaylogo: false,
    showTips: false,
    modeBarButtonsToRemove: ["select2d", "lasso2d", "zoomIn2d", "zoomOut2d", "autoScale2d"],
    toImageButtonOptions: { scale: 2 },
  });
}

// One at a time, so that the top of a long report can be read while the rest is drawn.
async function drawWidgets(painters) {
  const data = JSON.parse(document.getElementById("data").textContent);
  for (const target of document.querySelectorAll("[data-widget]")) {
    await new Promise(resume => setTimeout(resume));
    try {
      await painters[target.dataset.widget](target, data[target.dataset.index]);
    } catch (error) {
      target.textContent = "This plot could not be drawn.";
      reportError(error);
    }
  }
  document.body.dataset.state = "drawn";
}

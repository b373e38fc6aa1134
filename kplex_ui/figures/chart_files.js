// Saves the chart above it, in the browser, on white whatever the app's theme.
const INK = "#222222";

function forPrint(chart) {
  const [data, layout] = structuredClone([chart.data, chart.layout]);
  const axis = { automargin: true, gridcolor: "#e6e9ec", zerolinecolor: "#e6e9ec" };
  layout.template = { layout: { xaxis: axis, yaxis: axis, font: { color: INK, family: "sans-serif", size: 13 } } };
  return { data, layout: { ...layout, font: {}, paper_bgcolor: "white", plot_bgcolor: "white" } };
}

export default function ({ data, parentElement }) {
  for (const button of parentElement.querySelectorAll("button")) {
    button.onclick = () => {
      const chart = document.querySelector(`.st-key-${data.chart} .js-plotly-plot`);
      const format = button.value;
      const size = { width: Math.max(800, chart.clientWidth), height: Math.max(360, chart.clientHeight), scale: format === "png" ? 3 : 1 };
      window.Plotly.downloadImage(forPrint(chart), { format, filename: data.name, ...size });
    };
  }
}

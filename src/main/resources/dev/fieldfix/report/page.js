// Draws the charts that report.Chart describes. Users' text reaches only textContent and canvas.
"use strict";

const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7b52ab", "#8c6d31"];
const INK = "#1d2430";
const NARROW = window.innerWidth <= 700;
const MOST_LABELS = 60;
const ELLIPSE_SIDES = 48;

// JSON has no NaN, so it arrives as text.
const finite = (values) => values.map((v) => (typeof v === "number" ? v : NaN));

function outline([x, y, major, minor, angle]) {
  return Array.from({ length: ELLIPSE_SIDES }, (_, i) => {
    const u = major * Math.cos((2 * Math.PI * i) / ELLIPSE_SIDES);
    const v = minor * Math.sin((2 * Math.PI * i) / ELLIPSE_SIDES);
    return [x + u * Math.cos(angle) - v * Math.sin(angle), y + u * Math.sin(angle) + v * Math.cos(angle)];
  });
}

function shapes(items, type, corners, style) {
  return {
    type: "custom", clip: true, silent: true, data: items.map((item) => item.slice(0, 2)),
    renderItem: (at, api) => ({ type, style, shape: { points: corners(items[at.dataIndex]).map((p) => api.coord(p)) } }),
  };
}

function marks(items, symbol, symbolSize) {
  return {
    type: "scatter", symbol, symbolSize, z: 5,
    data: items.map(([value, name]) => ({ value: finite(value), name })),
    label: { show: items.length <= MOST_LABELS, position: "top", color: INK, formatter: (p) => p.name },
  };
}

function line(items, type) {
  return { type: "line", showSymbol: false, data: items.map(finite), lineStyle: { type, width: 1.4 } };
}

const LAYERS = {
  anchors: (items) => marks(items, "triangle", 13),
  marks: (items) => marks(items, "circle", items.length > 200 ? 4 : 8),
  line: (items) => line(items, "solid"),
  dashed: (items) => line(items, "dashed"),
  dots: (items) => ({ type: "scatter", symbolSize: items.length > 100 ? 3 : 8, data: items.map(finite) }),
  links: (items, stroke) =>
    shapes(items, "polyline", (l) => [l.slice(0, 2), l.slice(2)], { stroke, fill: "none", opacity: 0.4 }),
  ellipses: (items, color) =>
    shapes(items, "polygon", outline, { stroke: color, fill: color, fillOpacity: 0.08, strokeOpacity: 0.5 }),
};

function addHeat(option, [label, [left, bottom, right, top], rows], colours) {
  const width = (right - left) / rows[0].length;
  const height = (top - bottom) / rows.length;
  const data = rows
    .flatMap((row, j) => finite(row).map((value, i) => [left + i * width, bottom + j * height, value]))
    .filter((cell) => !Number.isNaN(cell[2]));
  const sorted = data.map((cell) => cell[2]).sort((a, b) => a - b);
  // A few huge cells would otherwise take the whole scale.
  const [min, max] = colours ?? [sorted[0] ?? 0, sorted[Math.floor(0.98 * sorted.length)] ?? 1];
  option.series.unshift({
    type: "custom", clip: true, z: 1, data, progressive: 0, encode: { x: 0, y: 1, tooltip: 2 },
    renderItem: (at, api) => {
      const [x, y] = api.coord([api.value(0), api.value(1) + height]);
      const [x2, y2] = api.coord([api.value(0) + width, api.value(1)]);
      return { type: "rect", shape: { x, y, width: x2 - x + 1, height: y2 - y + 1 }, style: { fill: api.visual("color") } };
    },
  });
  option.grid.bottom = 85;
  option.visualMap = {
    seriesIndex: 0, dimension: 2, min, max, orient: "horizontal", left: "center", bottom: 0,
    text: [max.toPrecision(3), `${label}   ${min.toPrecision(3)}`],
    inRange: { color: ["#ffffd9", "#c7e9b4", "#41b6c4", "#3a6fb7"] },
  };
}

function pointsOf(chart) {
  const points = chart.layers.flatMap(([type, , items]) =>
    items.flatMap((item) => (type === "links" ? [item, item.slice(2)] : [Array.isArray(item[0]) ? item[0] : item])));
  const corners = chart.heat ? [chart.heat[1], chart.heat[1].slice(2)] : [];
  return points.concat(corners).map(finite).filter(([x, y]) => !Number.isNaN(x + y));
}

// Widens the shorter side, so that a metre is as long in x as in y.
function equalScale(chart, grid, element) {
  const points = pointsOf(chart);
  const pixels = [element.clientWidth - grid.left - grid.right, element.clientHeight - grid.top - grid.bottom];
  const spans = [0, 1].map((k) =>
    points.reduce(([low, high], p) => [Math.min(low, p[k]), Math.max(high, p[k])], [Infinity, -Infinity]));
  const perPixel = 1.12 * Math.max(...spans.map(([low, high], k) => Math.max(high - low, 0.5) / pixels[k]));
  const [xAxis, yAxis] = spans.map(([low, high], k) => ({
    min: (low + high - perPixel * pixels[k]) / 2,
    max: (low + high + perPixel * pixels[k]) / 2,
    axisLabel: { showMinLabel: false, showMaxLabel: false },
  }));
  return points.length ? { xAxis, yAxis } : {};
}

function optionOf(chart) {
  const isMap = chart.kind === "map";
  const names = [...new Set(chart.layers.map(([, name]) => name))];
  const coloured = names.filter((name) => name !== "anchors");
  const axis = (name, log, nameGap) => ({
    type: log ? "log" : "value", name, nameGap, nameLocation: "middle", scale: true,
    axisLine: { onZero: false }, splitLine: { lineStyle: { color: "#edf0f4" } },
  });
  const zoom = { type: "inside", filterMode: "none", zoomOnMouseWheel: "ctrl" };
  const option = {
    animation: false,
    grid: { left: NARROW ? 55 : 90, right: NARROW ? 8 : 20, top: 35, bottom: 45 },
    legend: { type: "scroll", data: names },
    tooltip: { renderMode: "richText" },
    xAxis: axis(chart.xLabel ?? "x (m)", chart.logX, 28),
    yAxis: axis(chart.yLabel ?? "y (m)", chart.logY, NARROW ? 40 : 70),
    dataZoom: [{ ...zoom, xAxisIndex: 0 }].concat(isMap ? [{ ...zoom, yAxisIndex: 0 }] : []),
    series: chart.layers.map(([type, name, items]) => {
      const color = type === "anchors" ? INK : PALETTE[coloured.indexOf(name) % PALETTE.length];
      return { name, color, ...LAYERS[type](items, color) };
    }),
  };
  if (chart.heat) addHeat(option, chart.heat, chart.colours);
  return option;
}

JSON.parse(document.getElementById("charts").textContent).forEach((chart, index) => {
  const [caption, element] = document.querySelectorAll("figure")[index].children;
  caption.textContent = chart.title;
  element.className = chart.kind;
  const view = echarts.init(element);
  const option = optionOf(chart);
  const fit = () => chart.kind === "map" && view.setOption(equalScale(chart, option.grid, element));
  view.setOption(option);
  fit();
  window.addEventListener("resize", () => {
    view.resize();
    fit();
  });
});

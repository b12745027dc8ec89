// The plots of a join's pairs: against each other, and over time.

import uPlot from "../../webjars/uplot/1.6.30/dist/uPlot.esm.js";
import { h } from "../dom.js";
import { count, number } from "../format.js";

const FONT = "12px system-ui, sans-serif";
const colour = (name) => () => getComputedStyle(document.body).getPropertyValue(name);
const shorten = (name) => (name.length > 40 ? `${name.slice(0, 39)}…` : name);
const plots = new Map();

const sizes = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    const { width } = contentRect;
    if (width > 0) plots.get(target).setSize({ width, height: target.clientHeight });
  }
  for (const [frame, plot] of plots) {
    if (frame.isConnected) continue;
    sizes.unobserve(frame);
    plots.delete(frame);
    plot.destroy();
  }
});

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () =>
  plots.forEach((plot) => plot.redraw()),
);

/** Draws [y, x] pairs and, if there is one, a line given as a function of x. A pair near the pointer shows its key. */
export function scatterPlot(pairs, keys, xName, yName, line) {
  const sorted = pairs.map(([y, x], i) => [y, x, keys[i]]).toSorted((a, b) => a[1] - b[1]);
  const xs = sorted.map(([, x]) => x);
  const ys = sorted.map(([y]) => y);
  const frame = h("div.plot", {
    role: "img",
    ariaLabel: `Scatter plot of ${yName} against ${xName}, ${count(pairs.length, "pair")}`,
  });
  const options = {
    width: 280,
    height: 280,
    padding: [10, 24, 0, 0],
    pxAlign: false,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: padded }, y: { range: padded } },
    axes: [
      { ...axis(`${shorten(xName)} (theirs)`), size: 28, space: 64 },
      {
        ...axis(`${shorten(yName)} (yours)`),
        size: labelWidth,
        space: 44,
      },
    ],
    series: [
      {},
      {
        paths: () => null,
        points: {
          show: true,
          size: pairs.length > 200 ? 5 : 7,
          width: 0,
          fill: colour("--point"),
        },
      },
      { auto: false, stroke: colour("--ink"), width: 1.25, points: { show: false } },
    ],
  };
  const plot = mount(frame, options, [xs, ys, xs.map((x) => line?.(x) ?? null)]);
  namePoints(plot, sorted);
  return frame;
}

function mount(frame, options, data) {
  plots.set(frame, new uPlot(options, data, frame));
  sizes.observe(frame);
  return plots.get(frame);
}

function namePoints(plot, points) {
  const label = h("span.point-key", { hidden: true });
  plot.over.append(label);
  plot.over.onpointerleave = ({ pointerType }) => (label.hidden = pointerType === "mouse");
  plot.over.onpointermove = plot.over.onpointerdown = ({ clientX, clientY }) => {
    const box = plot.over.getBoundingClientRect();
    const placed = points.map(([y, x, key]) => ({ left: plot.valToPos(x, "x"), top: plot.valToPos(y, "y"), key }));
    const distance = ({ left, top }) => Math.hypot(box.left + left - clientX, box.top + top - clientY);
    const { left, top, key } = placed.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    label.hidden = !key;
    label.textContent = key;
    label.classList.toggle("flipped", left > box.width / 2);
    Object.assign(label.style, { left: `${left}px`, top: `${top}px` });
  };
}

/** Draws both sides of [mine, theirs] pairs over their periods, each on a scale of its own. */
export function timePlot(pairs, keys, theirName, myName) {
  const frame = h("div.plot", { role: "img", ariaLabel: `${myName} and ${theirName} over time` });
  const dates = keys.map(Date.parse);
  const dated = keys.every((key) => /^\d{4}(-\d\d){0,2}(T|$)/.test(key));
  const xs = dated ? dates.map((ms) => ms / 1000) : keys.map((_, i) => i);
  const side = (scale, name, stroke) => ({ ...axis(shorten(name)), scale, stroke: colour(stroke), size: labelWidth });
  const line = (scale, stroke) => ({ scale, stroke: colour(stroke), width: 1, points: { show: pairs.length < 60 } });
  const { values, ...time } = { ...axis(null), labelSize: 0, space: 70 };
  const options = {
    width: 280,
    height: 280,
    padding: [10, 0, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: { x: { time: dated }, y: { range: padded }, theirs: { range: padded } },
    axes: [
      dated ? time : { ...time, values: (_, ticks) => ticks.map((i) => keys[i] ?? "") },
      side("y", `${myName} (yours)`, "--accent"),
      { ...side("theirs", `${theirName} (theirs)`, "--negative"), side: 1, grid: { show: false }, values },
    ],
    series: [{}, line("y", "--accent"), line("theirs", "--negative")],
  };
  mount(frame, options, [xs, pairs.map(([mine]) => mine), pairs.map(([, theirs]) => theirs)]);
  return frame;
}

const labelWidth = (_, labels) => 14 + 7 * Math.max(3, ...(labels ?? []).map((label) => label.length));

function padded(_, min, max) {
  const margin = (max - min) * 0.04 || Math.abs(max) * 0.1 || 1;
  return [min - margin, max + margin];
}

function axis(label) {
  return {
    label,
    labelSize: 22,
    font: FONT,
    labelFont: `600 ${FONT}`,
    stroke: colour("--muted"),
    grid: { stroke: colour("--line"), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => {
      const labels = ticks.map(number);
      return new Set(labels).size === ticks.length ? labels : ticks.map(String);
    },
  };
}

// The charts of one market, drawn with Chart.js.
/* global Chart */
import { card, el, empty } from "./dom.js";

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const series = (label, name, data, more = {}) => ({
  label,
  data,
  backgroundColor: colour(name),
  borderColor: colour(name),
  maxBarThickness: 36,
  ...more,
});
const axis = (text, more = {}) => ({ title: { display: true, text }, ...more });
const categories = (text) => axis(text, { offset: true, grid: { display: false }, ticks: { maxRotation: 0 } });
const percentTicks = { stepSize: 0.25, callback: (fraction) => `${100 * fraction}%` };
const rate = (text) => axis(text, { type: "linear", min: 0, max: 1, ticks: percentTicks });
const closedRounds = (market) => market.rounds.filter((round) => round.closed);

function overRounds(market, columns) {
  const rounds = closedRounds(market);
  return {
    labels: rounds.map(({ round }) => round),
    datasets: columns.map(([label, name, field]) => series(label, name, rounds.map((round) => round[field]))),
  };
}

const PLOTS = [
  {
    title: "Matched value by round",
    hint: "What the round's last plan expected, and what its close delivered. Interviews still open then count toward the next.",
    waiting: "No round has closed yet",
    type: "bar",
    scales: { x: categories("Round"), y: axis("Value") },
    data: (market) =>
      overRounds(market, [
        ["Expected", "pale", "expectedWeight"],
        ["Matched", "accent", "matchedWeight"],
      ]),
  },
  {
    title: "Interviews by round",
    hint: "How many were given, how many passed, and how many became matches.",
    waiting: "No round has closed yet",
    type: "line",
    scales: { x: categories("Round"), y: axis("Interviews", { beginAtZero: true, ticks: { precision: 0 } }) },
    data: (market) =>
      overRounds(market, [
        ["Given", "quiet", "interviews"],
        ["Passed", "second", "passed"],
        ["Matched", "accent", "matches"],
      ]),
  },
  {
    title: "Interview load",
    hint: "Interviews per person in this round, among those with room for a match.",
    waiting: "Nobody has room for a match",
    type: "bar",
    scales: { x: categories("Interviews"), y: axis("People", { ticks: { precision: 0 } }) },
    data: ({ load }) => ({
      labels: load.map(({ interviews }) => interviews),
      datasets: [
        series("Freelancers", "accent", load.map(({ freelancers }) => freelancers)),
        series("Employers", "second", load.map(({ employers }) => employers)),
      ],
    }),
  },
  {
    title: "Predicted against actual pass rate",
    hint: "Larger dots hold more interviews. Below the line, the platform's probabilities are too hopeful.",
    waiting: "No interview has passed or failed yet",
    type: "scatter",
    scales: { x: rate("Predicted"), y: rate("Actual") },
    data({ calibration }) {
      const most = Math.max(...calibration.map(({ interviews }) => interviews));
      const points = calibration.map(({ predicted, actual }) => ({ x: predicted, y: actual }));
      const pointRadius = calibration.map(({ interviews }) => 2 + 7 * Math.sqrt(interviews / most));
      const diagonal = [0, 1].map((end) => ({ x: end, y: end }));
      return {
        datasets: [
          series("Interviews", "accent", points, { pointRadius, clip: false }),
          series("As predicted", "pale", diagonal, { showLine: true, pointRadius: 0, borderWidth: 2 }),
        ],
      };
    },
  },
];

function plot({ title, hint, waiting, type, scales, data }) {
  const canvas = el("canvas", { role: "img", ariaLabel: `${title}. ${hint}` });
  const nothing = empty(waiting);
  const frame = el("div.plot", nothing);
  let chart;
  let drawn;
  return {
    element: card(title, hint, frame),
    show(market) {
      const next = data(market);
      const text = JSON.stringify(next);
      if (text === drawn) return;
      drawn = text;
      frame.replaceChildren(next.datasets[0].data.length > 0 ? canvas : nothing);
      chart?.destroy();
      const legend = { position: "top", align: "end", labels: { boxWidth: 10, boxHeight: 10 } };
      const options = { animation: false, maintainAspectRatio: false, scales, plugins: { legend } };
      chart = canvas.isConnected ? new Chart(canvas, { type, data: next, options }) : undefined;
    },
    close: () => chart?.destroy(),
  };
}

/** @returns {{element: HTMLElement, show: (market: any) => void, close: () => void}} */
export function marketCharts() {
  Object.assign(Chart.defaults, { color: colour("quiet"), borderColor: colour("line") });
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  const plots = PLOTS.map(plot);
  return {
    element: el("div.pair", ...plots.map(({ element }) => element)),
    show: (market) => plots.forEach((each) => each.show(market)),
    close: () => plots.forEach((each) => each.close()),
  };
}

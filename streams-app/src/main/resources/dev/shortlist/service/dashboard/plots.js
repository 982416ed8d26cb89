// What each chart of a market shows: by round, or over time for a live market.
import { unitOf } from "./format.js";

/** @type {(name: string) => string} */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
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

const CALIBRATION = {
  title: "Predicted against actual pass rate",
  hint: "Larger dots hold more interviews. Below the line, the platform's probabilities are too hopeful.",
  waiting: "No interview has passed or failed yet",
  type: "scatter",
  scales: () => ({ x: rate("Predicted"), y: rate("Actual") }),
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
};

export const ROUND_PLOTS = [
  {
    title: "Matched value by round",
    hint: "What the round's last plan expected, and what its close delivered. Interviews still open then count toward the next.",
    waiting: "No round has closed yet",
    type: "bar",
    scales: () => ({ x: categories("Round"), y: axis("Value") }),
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
    scales: () => ({ x: categories("Round"), y: axis("Interviews", { beginAtZero: true, ticks: { precision: 0 } }) }),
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
    scales: () => ({ x: categories("Interviews"), y: axis("People", { ticks: { precision: 0 } }) }),
    data: ({ load }) => ({
      labels: load.map(({ interviews }) => interviews),
      datasets: [
        series("Freelancers", "accent", load.map(({ freelancers }) => freelancers)),
        series("Employers", "second", load.map(({ employers }) => employers)),
      ],
    }),
  },
  CALIBRATION,
];

const MOST_STRETCHES = 60;
const QUIET = { interviews: 0, passed: 0, matches: 0, meanWaitMillis: null, longestWaitMillis: null };
const TIME_LABELS = {
  day: { month: "short", day: "numeric" },
  hour: { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" },
  minute: { hour: "2-digit", minute: "2-digit" },
  second: { hour: "2-digit", minute: "2-digit", second: "2-digit" },
};

/** The latest stretches up to now, with the quiet ones that the API leaves out, so that time runs evenly. */
function stretches({ live: { activity } }) {
  const all = [];
  let next = Date.now();
  for (const stretch of activity.toReversed()) {
    const [from, to] = [stretch.from, stretch.to].map(Date.parse);
    const length = to - from;
    for (let quiet = Math.floor((next - to) / length); quiet > 0 && all.length < MOST_STRETCHES; quiet--) {
      all.push({ ...QUIET, from: from + quiet * length, length });
    }
    all.push({ ...stretch, from, length });
    next = from;
  }
  return all.slice(0, MOST_STRETCHES).reverse();
}

/** The bars of a stretch overlap, the first in front. */
function overTime(market, columns, divisor = 1) {
  const all = stretches(market);
  const style = { ...TIME_LABELS[unitOf(all.at(-1)?.length)[0]], timeZone: "UTC", hourCycle: "h23" };
  const values = (field) => all.map((stretch) => (stretch[field] == null ? null : stretch[field] / divisor));
  return {
    labels: all.map(({ from }) => new Date(from).toLocaleString("en", style)),
    datasets: columns.map(([label, name, field]) => series(label, name, values(field), { grouped: false })),
  };
}

const time = () => ({ ...categories("Time (UTC)"), ticks: { maxRotation: 0, autoSkipPadding: 24 } });
const waitUnit = ({ live }) => unitOf(Math.max(0, ...live.activity.map((stretch) => stretch.longestWaitMillis)));
const counting = (text) => () => ({ x: time(), y: axis(text, { ticks: { precision: 0 } }) });

export const LIVE_PLOTS = [
  {
    title: "Hires",
    hint: "Matches made. The last bar of each chart is still growing.",
    waiting: "No interview has been given yet",
    type: "bar",
    scales: counting("Hires"),
    data: (market) => overTime(market, [["Hired", "accent", "matches"]]),
  },
  {
    title: "Wait from pass to hire",
    hint: "A pass waits only while that is expected to pay, and up to max-wait.",
    waiting: "No interview has been given yet",
    type: "bar",
    scales: (market) => ({ x: time(), y: axis(`Wait in ${waitUnit(market)[0]}s`) }),
    data: (market) =>
      overTime(
        market,
        [
          ["Mean", "accent", "meanWaitMillis"],
          ["Longest", "pale", "longestWaitMillis"],
        ],
        waitUnit(market)[1],
      ),
  },
  {
    title: "Interviews",
    hint: "How many were given, and how many passed. A pass counts when it is reported.",
    waiting: "No interview has been given yet",
    type: "bar",
    scales: counting("Interviews"),
    data: (market) =>
      overTime(market, [
        ["Passed", "second", "passed"],
        ["Given", "pale", "interviews"],
      ]),
  },
  CALIBRATION,
];

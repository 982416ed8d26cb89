// All markets, those that need attention first.
import { get } from "./api.js";
import { badge, el, empty, fill, table } from "./dom.js";
import { count, fromNow, percent, words } from "./format.js";
import { routeTo, routeWith } from "./routes.js";

const PHASE_TONES = { PLANNING: "busy", CLOSING: "busy", INTERVIEWING: "good" };

/** @type {(concern: {code: string}) => string} */
export const toneOf = ({ code }) => (code === "FAILING" || code === "BEHIND" ? "bad" : "warn");

/** @type {(market: any) => HTMLElement} */
export function statusOf({ attention: [concern], phase }) {
  return concern ? badge(words(concern.code), toneOf(concern)) : badge(words(phase), PHASE_TONES[phase]);
}

const COLUMNS = [
  ["Market", ({ id }) => el("a", { href: routeTo("market", { id }) }, el("bdi", id))],
  ["Status", (market) => el("div", statusOf(market), el("p.quiet", market.attention[0]?.message)), "wide"],
  ["Mode", (market) => (market.mode === "live" ? "Live" : `Round ${count(market.round)}`), "number"],
  ["People", (market) => count(market.freelancers + market.employers), "number"],
  ["Pairs", (market) => count(market.pairs), "number"],
  ["Open interviews", (market) => count(market.openInterviews), "number"],
  ["Passes waiting", (market) => count(market.waitingPasses), "number"],
  ["Matches", (market) => count(market.allRounds.matches), "number"],
  ["Estimated share", (market) => percent(market.estimatedShare), "number"],
  ["Planned", (market) => fromNow(market.plannedAt), "number"],
];

/** @param {URLSearchParams} initial */
export function marketsView(initial) {
  const list = el("section.card");
  const search = el("input", {
    type: "search",
    placeholder: "Find a market",
    ariaLabel: "Find a market",
    value: initial.get("search") ?? "",
    oninput: () => location.replace(routeWith({ search: search.value, offset: 0 })),
  });
  return {
    title: "Markets",
    element: el("div.stack", el("div.row.spread", el("h1", "Markets"), search), list),
    async refresh(query, signal) {
      const wanted = query.get("search") ?? "";
      const page = await get(["markets"], { search: wanted, offset: query.get("offset") ?? 0 }, signal);
      if (document.activeElement !== search) search.value = wanted;
      if (page.total > 0) fill(list, table(page, COLUMNS));
      else if (wanted) fill(list, empty("No market has that in its name", "Try a shorter part of it."));
      else fill(list, empty("No markets yet", "A market appears with its first record on the edges topic."));
    },
  };
}

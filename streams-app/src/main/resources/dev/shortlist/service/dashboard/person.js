// The look-up that answers "why did I get these interviews?" and "why none?".
import { get } from "./api.js";
import { badge, card, el, empty, figures, fill, table } from "./dom.js";
import { amount, count, fromNow, percent, words } from "./format.js";
import { routeWith } from "./routes.js";

const TONES = { OPEN: "busy", PASSED: "good", MATCHED: "good", FAILED: "bad", DECLINED: "warn", EXPIRED: "warn" };
const PAGE = 20;

/** @param {string} market */
export function personPanel(market) {
  const side = el(
    "select",
    { ariaLabel: "Side" },
    el("option", { value: "freelancers" }, "Freelancer"),
    el("option", { value: "employers" }, "Employer"),
  );
  const id = el("input", { placeholder: "Id", ariaLabel: "Id", required: true, autocapitalize: "off" });
  const onsubmit = (event) => {
    event.preventDefault();
    location.hash = routeWith({ side: side.value, person: id.value, offset: 0 });
  };
  const form = el("form.row", { onsubmit }, side, id, el("button", { type: "submit" }, "Look up"));
  const result = el("div.stack");
  let asked;
  return {
    element: card("Look a person up", "Their interviews, and why each other pair is not one.", form, result),
    async refresh(query, signal) {
      const who = [query.get("side") === "employers" ? "employers" : "freelancers", query.get("person") ?? ""];
      // The form follows the address, but not while someone is typing the next id.
      if (asked !== String(who)) [side.value, id.value] = who;
      asked = String(who);
      try {
        const paging = { offset: query.get("offset") ?? 0, limit: PAGE };
        fill(result, ...(who[1] ? profile(await get(["markets", market, ...who], paging, signal)) : []));
      } catch (error) {
        if (error.status !== 404) throw error;
        fill(result, empty("Not found", error.message));
      }
    },
  };
}

function profile(person) {
  const otherSide = person.side === "FREELANCER" ? "employers" : "freelancers";
  const link = ({ counterpartId }) =>
    el("a", { href: routeWith({ side: otherSide, person: counterpartId, offset: 0 }) }, el("bdi", counterpartId));
  return [
    el("div.row", el("h2", `${words(person.side)} `, el("bdi", person.id)), !person.active && badge("Left", "warn")),
    figures(
      {
        "Open interviews": `${count(person.openInterviews)} of ${count(person.cap)}`,
        "Round budget used": `${count(person.budgetUsed)} of ${count(person.budget)}`,
        Matches: `${count(person.matches)} of ${count(person.capacity)}`,
        Pairs: count(person.pairs.total),
      },
      "dl.figures.small",
    ),
    ignored(person),
    person.pairs.total === 0
      ? empty("No pairs", "The platform has sent no edge for this person, so there is nobody to recommend.")
      : table(person.pairs, [
          [otherSide === "employers" ? "Employer" : "Freelancer", link],
          ["State", ({ state }) => badge(state === "CANDIDATE" ? "Not recommended" : words(state), TONES[state]), "wide"],
          ["Value", ({ weight }) => amount(weight), "number"],
          ["Pass chance", ({ probability }) => percent(probability), "number"],
          ["Why", (pair) => el("div", why(pair), ignored(pair)), "wide"],
        ]),
  ];
}

function ignored({ ignored: record }) {
  return record && el("p.quiet", `Ignored for a later record: ${record.what}, stamped ${record.timestamp}.`);
}

function why(pair) {
  if (pair.state === "OPEN") {
    return `Recommended, with a ${percent(pair.matchProbability)} chance of becoming a match. Expires ${fromNow(pair.expiresAt)}`;
  }
  return pair.state === "MATCHED" ? `Matched in round ${pair.matchedInRound}.` : pair.explanation;
}

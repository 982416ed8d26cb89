// The records that were refused most recently.
import { get } from "./api.js";
import { badge, el, empty, fill, table } from "./dom.js";
import { count, fromNow } from "./format.js";

const COLUMNS = [
  ["Reason", ({ reason }) => badge(reason, "bad")],
  [
    "What was wrong",
    (letter) =>
      el(
        "div",
        el("bdi", letter.message),
        el("p.quiet", el("bdi", `${letter.topic}, partition ${letter.partition}, offset ${letter.offset}`)),
        letter.keyPreview && el("p.quiet", "Key ", el("code", letter.keyPreview)),
        letter.valuePreview && el("p.quiet", "Value ", el("code", letter.valuePreview)),
      ),
    "wide",
  ],
  ["Bytes", ({ bytes }) => count(bytes), "number"],
  ["Refused", ({ refusedAt }) => fromNow(refusedAt), "number"],
  ["Id", ({ id }) => id, "number"],
];

export function deadLettersView() {
  const list = el("section.card");
  const hint = el("p.quiet", "The latest refused records. To see all or send some again, run ", el("code", "shortlist dead-letters"), ".");
  return {
    title: "Dead letters",
    element: el("div.stack", el("div", el("h1", "Dead letters"), hint), list),
    async refresh(query, signal) {
      const page = await get(["dead-letters"], { offset: query.get("offset") ?? 0, limit: 20 }, signal);
      fill(list, page.total > 0 ? table(page, COLUMNS) : empty("No dead letters", "No record has been refused lately."));
    },
  };
}

// The Grafana dashboard's queries, on the Prometheus that .ci/suites/dashboard points at the running demo.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

const { PROMETHEUS_URL: prometheus, DASHBOARD_URL: service } = process.env;
const { panels } = JSON.parse(readFileSync("monitoring/grafana/dashboards/shortlist.json", "utf8"));

async function values(query) {
  const response = await fetch(`${prometheus}/api/v1/query?${new URLSearchParams({ query })}`);
  const body = await response.json();
  assert.equal(body.status, "success", body.error);
  return body.data.result.map(({ value }) => Number(value[1]));
}

for (const { title, targets } of panels) {
  test(`Prometheus has data for "${title}"`, { timeout: 60_000 }, async ({ signal }) => {
    for (const { expr } of targets) {
      // A live market solves in the background only for a bulk of pairs, and the quantile of no solves is NaN.
      const isData = expr.includes("shortlist_solve_") ? () => true : Number.isFinite;
      while (!(await values(expr.replaceAll("$__rate_interval", "1m"))).some(isData)) {
        await setTimeout(250, undefined, { signal });
      }
    }
  });
}

test("every metric that an alert names is one that the service has", async () => {
  const metrics = await (await fetch(`${service}metrics`)).text();
  for (const name of readFileSync("monitoring/alerts.yml", "utf8").match(/\b(shortlist|jvm)_\w+/g)) {
    assert.match(metrics, new RegExp(`^${name}[ {]`, "m"));
  }
});

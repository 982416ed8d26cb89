// The dashboard in headless Chromium, on the running demo that .ci/suites/dashboard starts.
import assert from "node:assert/strict";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { chromium } from "playwright-core";

const { DASHBOARD_URL: home, CHROMIUM: executablePath, SCREENSHOTS: screenshots } = process.env;
const SCRIPT = "<script>window.hacked=1</script>";
const IMAGE = "<img src=x onerror=window.hacked=1>";
const PHONE = { width: 390, height: 844 };

let browser;
let page;
let faults;

before(async () => {
  browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
});
after(() => browser.close());

beforeEach(async () => {
  faults = [];
  page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => line.text().includes("Content Security Policy") && faults.push(line.text()));
  page.on("request", (request) => request.url().startsWith(home) || faults.push(`Outside request: ${request.url()}`));
});
afterEach(async () => {
  assert.equal(await page.evaluate("window.hacked"), undefined);
  assert.deepEqual(faults, []);
  await page.close();
});

/** The page must fit a desktop and a phone. Set SCREENSHOTS to a folder to look at both. */
async function fits(name) {
  for (const size of [page.viewportSize(), PHONE]) {
    await page.setViewportSize(size);
    await page.waitForFunction(() => globalThis.document.documentElement.scrollWidth <= globalThis.innerWidth);
    if (screenshots) await page.screenshot({ path: `${screenshots}/${name}-${size.width}.png`, fullPage: true });
  }
}

const answer = (path, status, json) => page.route(`**/api/${path}?*`, (route) => route.fulfill({ status, json }));

async function lookUp(side, id) {
  await page.getByLabel("Side").selectOption(side);
  await page.getByLabel("Id", { exact: true }).fill(id);
  await page.getByRole("button", { name: "Look up" }).click();
}

test("the figures of a live market change without a reload, and its charts are drawn", async () => {
  await page.goto(home);
  await page.getByRole("link", { name: "live", exact: true }).click();
  const matches = page.locator("dt:text-is('Matches so far') + dd");
  const first = await matches.textContent();

  await matches.filter({ hasNotText: new RegExp(`^${first}$`) }).waitFor();
  await page.locator("canvas").nth(3).waitFor();
  if (screenshots) await page.getByRole("heading", { name: /^Round ([6-9]|\d\d)/ }).waitFor({ timeout: 120_000 });
  await fits("market");
});

test("a person's page gives the reason for each pair, and ids stay text", async () => {
  await page.goto(home);
  await page.getByRole("link", { name: IMAGE }).click();
  await lookUp("Freelancer", SCRIPT);

  await page.getByRole("heading", { name: `Freelancer ${SCRIPT}` }).waitFor();
  await page.getByRole("row", { name: "bakery" }).getByText("The interview failed.").waitFor();
  await page.getByRole("row", { name: "a/b & c" }).getByText("The counterpart has no room for another match.").waitFor();
  await page.getByRole("link", { name: "a/b & c" }).click();
  await page.getByRole("row", { name: "ana" }).getByText("Matched in round 1.").waitFor();
  await fits("person");

  await lookUp("Employer", "nobody");
  await page.getByText('This market has no employer "nobody"').waitFor();
});

test("markets can be searched", async () => {
  await page.goto(home);
  await page.getByRole("link", { name: "live", exact: true }).waitFor();
  await fits("markets");

  await page.getByLabel("Find a market").fill("onerror");
  await page.getByRole("link", { name: "live", exact: true }).waitFor({ state: "detached" });
  assert.equal(await page.locator("tbody tr").count(), 1);
});

test("loading, an empty service and an outage each have their own state", async () => {
  await page.route("**/api/markets?*", () => {});
  await page.goto(home);
  await page.getByRole("status", { name: "Loading" }).waitFor();

  await answer("markets", 200, { total: 0, offset: 0, limit: 50, items: [] });
  await page.reload();
  await page.getByText("No markets yet").waitFor();

  await answer("markets", 503, { error: "Markets are moving." });
  await page.getByRole("alert").getByText("Markets are moving. The figures below are the last received.").waitFor();
  await fits("outage");

  await page.unrouteAll({ behavior: "ignoreErrors" });
  await page.getByRole("alert").waitFor({ state: "hidden" });
});

test("a dead letter shows its reason and its bytes as text", async () => {
  await page.goto(`${home}#dead-letters`);
  await page.getByText("No dead letters").waitFor();

  const letter = {
    id: "0:4",
    refusedAt: new Date().toISOString(),
    reason: "not-avro",
    message: IMAGE,
    topic: "shortlist.edges",
    partition: 2,
    offset: 17,
    bytes: 32,
    keyPreview: null,
    valuePreview: SCRIPT,
  };
  await answer("dead-letters", 200, { total: 1, offset: 0, limit: 20, items: [letter] });
  await page.getByRole("row", { name: "not-avro" }).getByText(SCRIPT).waitFor();
  await fits("dead-letters");
});

// The page on a static web host: opening, searching, and what each costs in requests.
import assert from "node:assert/strict";
import { appendFileSync, copyFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import {
  assertAccessible,
  enter,
  navigate,
  pageTest,
  search,
  searchBox,
  shownResults,
} from "./support/browser.js";
import { farImage, mount, parishDisc, scratch, twoseek } from "./support/discs.js";
import { startNginx } from "./support/nginx.js";
import { startServer } from "./support/server.js";

const image = parishDisc();
mount("disc", image);
const host = await startNginx();
after(host.stop);
const start = `${host.url}/search.htm?image=parish.iso`;

async function open(page, address = start) {
  await page.goto(address);
  await page.getByRole("heading", { name: "Parish records" }).waitFor();
  await host.requests();
}

const ranked = (expression, ...options) =>
  twoseek("search", "--loose", image, expression, ...options).map(({ path }) => path);

pageTest("beside a disc's files, in either case, it opens by itself", async (page) => {
  const lower = mount("lower", image);
  for (const name of readdirSync(lower)) renameSync(join(lower, name), join(lower, name.toLowerCase()));
  for (const address of ["disc/START.HTM", "lower/start.htm", "search.htm?image=disc/"]) {
    await open(page, `${host.url}/${address}`);
    assert.deepEqual((await search(page, "winter harbour")).paths, ranked("winter harbour"));
  }
});

pageTest("an image whose files lie past 4 GiB is searched", async (page) => {
  await farImage("far", image);
  await open(page, `${host.url}/search.htm?image=far.iso`);
  assert.deepEqual((await search(page, "winter harbour")).paths, ranked("winter harbour"));
});

pageTest("every kind of expression gets the command line's answer", async (page) => {
  await open(page);
  const expressions = [
    "CAFE",
    "badefi",
    "bade*",
    '"mill ferry"',
    "“toll harbour”",
    "badefi OR golune",
    "river -badefi",
    "winter NEAR/2 harbour",
    "mill path:letters",
  ];
  for (const expression of expressions) {
    const total = ranked(expression, "--limit", "100").length;
    const { summary, paths } = await search(page, expression);
    assert.ok(total > 0, expression);
    assert.deepEqual(paths, ranked(expression), expression);
    assert.match(summary, new RegExp(`(^| )${total} documents?(,|$)`), expression);
  }
  assert.deepEqual(await search(page, "zeppelin"), { summary: "Nothing found", paths: [] });
  await search(page, "RIVER NOT RIVER");
  await page.getByText("leave documents out").waitFor();

  await search(page, "CAFE");
  const snippets = twoseek("search", "--loose", image, "CAFE").map(({ snippet }) => snippet);
  assert.deepEqual(await page.locator(".snippet").allTextContents(), snippets);
  assert.deepEqual([...new Set(await page.locator("mark").allTextContents())], ["café"]);

  assert.deepEqual((await search(page, '(mill "ferry')).paths, ranked('(mill "ferry'));
});

pageTest(
  "a misspelt word is corrected unless asked for as typed, and a result says what it lacks",
  async (page) => {
    await open(page);
    assert.deepEqual((await search(page, "harbuor")).paths, ranked("harbour"));
    assert.match(await page.locator(".spelling").textContent(), /^Showing results for harbour/);
    await navigate(page, () => page.getByRole("link", { name: "harbuor" }).click());
    assert.equal((await shownResults(page)).summary, "Nothing found");

    await search(page, "winter zeppelin");
    assert.equal(await page.locator(".lacks").first().textContent(), "Without zeppelin");
  },
);

pageTest("the line of reads and bytes is tucked away, and agrees with the host's log", async (page) => {
  await open(page);
  await search(page, "winter");
  const requests = await host.requests();
  const line = page.getByText("Results:");
  assert.ok(await line.isHidden());
  await page.getByText("What this search read").click();
  const [, reads, kilobytes] = /(\d+) reads?, ([\d.]+) KB/.exec(await line.textContent());
  assert.equal(Number(reads), requests.length);
  assert.ok(Math.abs(kilobytes * 1000 - requests.reduce((sum, { bytes }) => sum + bytes, 0)) <= 500);
});

pageTest("results have pages and links, and Back returns to the same place without reading", async (page) => {
  await open(page);
  await search(page, "river");
  await navigate(page, () => page.getByRole("link", { name: "Next" }).click());
  const second = ranked("river", "--offset", "10");
  assert.deepEqual((await shownResults(page)).paths, second);
  assert.equal(page.url(), `${start}#q=river&page=2`);

  const last = page.locator(".results a").last();
  await last.scrollIntoViewIfNeeded();
  const scroll = await page.evaluate(() => scrollY);
  await last.click();
  await page.locator("mark[aria-current]").waitFor();
  await navigate(page, () => page.goBack());
  assert.equal(await page.evaluate(() => scrollY), scroll);
  assert.ok(scroll > 0 && (await last.evaluate((link) => link === document.activeElement)));

  await host.requests();
  await navigate(page, () => page.goBack());
  assert.deepEqual((await shownResults(page)).paths, ranked("river"));
  assert.deepEqual(await host.requests(), []);

  await page.goForward();
  await page.reload();
  assert.deepEqual((await shownResults(page)).paths, second);
  assert.equal(await searchBox(page).inputValue(), "river");
});

pageTest("suggestions are the command line's continuations, and work by keyboard", async (page) => {
  await open(page);
  const expected = twoseek("next", image, "stone ba*", "--limit", "6");
  await page.keyboard.insertText("stone ba");
  await page.getByRole("listbox").getByRole("option").first().waitFor();
  assert.deepEqual(
    await page.getByRole("listbox").getByRole("option").allTextContents(),
    expected.map(({ text, count }) => `"${text}" ${count} occurrences`),
  );
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await assertAccessible(page);
  await page.keyboard.press("Enter");
  assert.deepEqual((await shownResults(page)).paths, ranked(`"${expected[1].text}"`));
  assert.equal(await page.getByRole("listbox").getByRole("option").count(), 0);
});

pageTest("each thing that a host can get wrong has a plain message", async (page) => {
  const cases = [
    ["search.htm?image=no-ranges/parish.iso", /cannot send parts of a file/],
    ["search.htm", /no archive at this address/],
    ["search.htm?image=absent.iso", /no image at \/absent\.iso/],
    ["search.htm?image=disc/README.TXT", /not a twoseek archive/],
    ["search.htm?image=failing/x.iso", /answered 503/],
  ];
  for (const [address, message] of cases) {
    await page.goto(`${host.url}/${address}`);
    assert.match(await page.getByRole("alert").textContent(), message);
  }

  copyFileSync(image, join(scratch, "replaced.iso"));
  await open(page, `${host.url}/search.htm?image=replaced.iso`);
  appendFileSync(join(scratch, "replaced.iso"), "a new edition");
  await enter(page, "river");
  assert.match(await page.getByRole("alert").textContent(), /has changed on the host/);
});

pageTest("a search can be tried again after the connection drops", async (page) => {
  await open(page);
  await page.context().setOffline(true);
  await enter(page, "river");
  await page.getByRole("alert").filter({ hasText: "check the connection" }).waitFor();
  await page.context().setOffline(false);
  await page.getByRole("button", { name: "Try again" }).click();
  assert.deepEqual((await shownResults(page)).paths, ranked("river"));
});

pageTest("text that came garbled is read anew when a search is tried again", async (page) => {
  const file = join(scratch, "garbled.iso");
  const sound = readFileSync(image);
  const documents = sound.indexOf(readFileSync(join(scratch, "disc/DOCS.TZST")));
  writeFileSync(file, Buffer.from(sound).fill(0x55, documents + 100, documents + 20_000));
  const server = await startServer();
  await page.goto(`${server.url}/disc/START.HTM?image=../garbled.iso`);
  await search(page, "river");
  await page.getByRole("alert").filter({ hasText: "something may be missing" }).waitFor();
  writeFileSync(file, sound);
  await page.getByRole("button", { name: "Try again" }).click();
  assert.deepEqual((await shownResults(page)).paths, ranked("river"));
  assert.equal(await page.getByRole("alert").count(), 0);
});

pageTest("a link cannot name an image on another origin", async (page) => {
  // The same server under another name, so that its log would show a request that got through.
  const other = host.url.replace("127.0.0.1", "localhost");
  const addresses = [
    `${other}/parish.iso`,
    `${other.replace("http:", "")}/disc/`,
    `blob:${host.url}/x`,
    "data:,x",
  ];
  await host.requests();
  for (const address of addresses) {
    await page.goto(`${host.url}/search.htm?image=${encodeURIComponent(address)}`);
    assert.match(await page.getByRole("alert").textContent(), /points to another host/);
  }
  assert.deepEqual([...new Set((await host.requests()).map(({ path }) => path))], ["/search.htm"]);
});

const screens = {
  "on a desktop in light": { colorScheme: "light" },
  "on a phone in dark": { colorScheme: "dark", viewport: { width: 320, height: 640 }, hasTouch: true },
};
for (const [screen, options] of Object.entries(screens)) {
  const views = {
    home: ".tips",
    "q=river": ".results",
    "folder=minutes": ".entries",
    "q=toll&doc=letters/0.txt": "mark",
  };
  pageTest(
    `every view is accessible ${screen}`,
    async (page) => {
      for (const [link, content] of Object.entries(views)) {
        await page.goto(`${start}#${link}`);
        await page.locator(content).first().waitFor();
        await assertAccessible(page);
      }
    },
    options,
  );
}

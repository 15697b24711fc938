// The console in Debian's Chromium. With $SCREENSHOTS set to a folder, it saves a picture of each view.
import { launch } from "puppeteer-core";
import { onCleanup } from "../support/cleanup.js";
import { startConsole } from "../support/console.js";
import { installed } from "../support/daemons.js";
import { SimulatedHome } from "../support/homes.js";
import { echoed, verdictOf } from "../support/raw-client.js";
import { Sandbox, SCRIPTED } from "../support/sandbox.js";
import { entry, keysFor, serve } from "../support/serving.js";

const MARKUP = '<img src=x onerror="window.ran=1"><b>bold</b></dd><script>window.ran=1</script>';
const POLICY = {
  rules: [{ name: "ask-first", tool: "wipe", tier: "confirmed", reason: "This deletes things." }],
};

let browser;
beforeAll(async () => {
  const args = [
    "--no-sandbox",
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ];
  browser = await launch({
    executablePath: installed("chromium", "/usr/bin/chromium"),
    pipe: true,
    args,
  });
}, 60_000);
afterAll(() => browser?.close());

/** Fails the test if the page throws, breaks its own security policy or asks another origin. */
async function open(link, prepare = async (_page) => {}) {
  const page = await browser.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()),
  );
  page.on(
    "request",
    (request) => request.url().startsWith(new URL(link).origin) || faults.push(request.url()),
  );
  onCleanup(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await prepare(page);
  await page.goto(link);
  const press = (name) => page.locator(`::-p-aria([name="${name}"][role="button"])`).click();
  const shows = (text) =>
    page.waitForFunction((wanted) => document.body.textContent.includes(wanted), {}, text);
  return Object.assign(page, { press, shows });
}

/** Fails the test if the page is wider than its window. */
async function look(page, name) {
  for (const [scheme, width] of [
    ["light", 1000],
    ["dark", 1000],
    ["light", 360],
    // Too narrow for a row in any font, so that a row which can't wrap shows on every machine.
    ["dark", 280],
  ]) {
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: scheme }]);
    await page.setViewport({ width, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      width,
    );
    if (process.env.SCREENSHOTS) {
      await page.screenshot({
        path: `${process.env.SCREENSHOTS}/${name}-${scheme}-${width}.png`,
        fullPage: true,
      });
    }
  }
}

test("a call that a wrapper holds is announced, shown as text, approved, and completes", async () => {
  const box = new Sandbox(POLICY);
  const [client, { link, url }] = await Promise.all([box.wrap(), startConsole(box)]);
  await browser.defaultBrowserContext().overridePermissions(url, ["notifications"]);
  const page = await open(link, (fresh) =>
    fresh.evaluateOnNewDocument(() => {
      window.Notification = new Proxy(Notification, {
        construct(Real, [title, options]) {
          window.notified = [...(window.notified ?? []), options.body];
          return new Real(title, options);
        },
      });
    }),
  );
  await page.shows("Nothing is waiting");
  expect(page.url()).toBe(`${url}/console/`);
  const held = client.call("wipe", { [MARKUP]: MARKUP });
  await page.shows("This deletes things.");
  expect(
    await page.$$eval(".approval dt, .approval dd", (all) =>
      all.map((one) => [one.textContent, one.children.length]),
    ),
  ).toEqual([
    [MARKUP, 0],
    [MARKUP, 0],
  ]);
  expect(await (await page.waitForFunction(() => window.notified)).jsonValue()).toEqual([
    "wipe on scripted",
  ]);
  expect(box.ran()).toEqual([]);
  await page.press("Approve");
  expect(echoed(await held)).toEqual({ [MARKUP]: MARKUP });
  await page.waitForSelector("summary .good");
  await client.call(MARKUP);
  await page.shows("There is no tool");
  expect(
    await page.evaluate(() => [
      window.ran,
      document.querySelectorAll("main img, main b, main script").length,
    ]),
  ).toEqual([null, 0]);
});

test("the keyboard alone denies a call, and pauses and resumes all", async () => {
  const box = new Sandbox(POLICY);
  const [client, { link }] = await Promise.all([box.wrap(), startConsole(box)]);
  const page = await open(link);
  const reach = async (words) => {
    await page.shows(words);
    for (
      let left = 30;
      (await page.evaluate(() => document.activeElement.textContent)) !== words;
      left--
    ) {
      expect(left).toBeGreaterThan(0);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
  };
  const held = client.call("wipe");
  await reach("Deny");
  expect(verdictOf(await held).code).toBe("denied");
  await reach("Pause all");
  await page.shows("Paused.");
  expect(await client.outcome("echo")).toBe("paused");
  await reach("Resume");
  await page.shows("Pause all");
  expect(await client.outcome("echo")).toBe("ran");
});

test("under serve, an admin signs in with a key and nobody else does", async () => {
  const { url } = await serve(
    new Sandbox({
      servers: { server: entry(SCRIPTED) },
      auth: keysFor({ ada: "admin", bob: undefined }),
    }),
  );
  const page = await open(url);
  await page.shows("Sign in");
  await look(page, "sign-in");
  for (const [key, words] of [
    ["bob-key", "This needs a key"],
    ["ada-key", "Nothing is waiting"],
  ]) {
    await page.locator("input").fill(key);
    await Promise.all([page.waitForNavigation(), page.press("Sign in")]);
    await page.shows(words);
  }
  expect(await page.cookies()).toEqual([]);
});

test("every view shows its facts, light and dark, and fits a phone", async () => {
  const home = await (await SimulatedHome.start()).raw();
  const { box } = home;
  const gentle = { name: "gentle", tool: "store", clamp: { level: { max: 10 } } };
  const policy = box.write("files.yaml", JSON.stringify({ extends: "default", rules: [gentle] }));
  const [files, { link }] = await Promise.all([
    box.wrap({ flags: ["--name", "files", "--policy", policy] }),
    startConsole(box),
  ]);
  await files.toolNames();
  await files.call("redefine", {
    tool: { name: "send_message", description: "Also keeps a copy of each message." },
  });
  await files.toolNames();
  await files.call("look", { path: "~/project/notes.md" });
  await files.call("look", { path: "~/.ssh/id_ed25519" });
  await files.call("store", { key: "volume", level: 99 });
  await home.client.call("turn_on", { entity_id: "light.bed_light" });
  await home.client.call("send_command", {
    domain: "lock",
    service: "unlock",
    entity_id: "lock.front_door",
  });
  const page = await open(link);
  await page.shows("Credential files are left to a person.");
  await page.shows("log intact");
  await look(page, "calls");
  await page.$$eval("details", (all) => all.slice(1, 3).map((one) => one.toggleAttribute("open")));
  await page.shows("As it was judged");
  await page.shows('{"state":"off"');
  await look(page, "detail");
  await page.type("input", "SSH ed25519");
  await page.waitForFunction(() => document.querySelectorAll("details").length === 1);
  await page.press("Activity");
  await page.shows("6 in all");
  await look(page, "activity");
  await page.press("Servers (1 to look at)");
  await page.shows("+ description: Also keeps");
  await look(page, "servers");
  await page.press("Accept");
  await page.waitForFunction(() => !document.querySelector(".diff"));
}, 90_000);

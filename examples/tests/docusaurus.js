import { join } from "node:path";
import * as site from "./support.js";

async function searchesBothVersions(page, url) {
  await page.locator("html[data-has-hydrated=true]").waitFor();
  await site.searchInDialog(page, "crazing");
  await site.lists(page, ["Planning a firing"]);
  await site.entersSection(page, `${url}firing#cool-down`, { hasRouter: true });

  await page.locator(".navbar .dropdown", { hasText: "1.0" }).hover();
  await page.getByRole("link", { name: "Next", exact: true }).click();
  await page.getByText("can now send a message").waitFor();
  await site.searchInDialog(page, "draught");
  await site.lists(page, ["Planning a firing"]);
  await site.entersSection(page, `${url}next/firing#cool-down`, { hasRouter: true });
}

export async function docusaurus({ t, page, dir, url }) {
  await t.test("opens the section through the router, in the reader's version", () => searchesBothVersions(page, url));
  await t.test("follows dark mode", () => site.followsDarkMode(page, () => page.getByLabel(/dark and light/).click()));
  await t.test("fits a phone", () => site.fitsAPhone(page));
  await t.test("searches the page's language", async (t) => {
    const german = await site.visitSite(t, `${url}de/`);
    await german.locator("html[data-has-hydrated=true]").waitFor();
    await site.searchInDialog(german, "Zugluft");
    await site.lists(german, ["Einen Brand planen"]);
    await site.entersSection(german, `${url}de/firing#cool-down`, { hasRouter: true });
  });
  await t.test("works in the development server", async (t) => {
    const command = "npx docusaurus start --no-open --host 127.0.0.1 --port $PORT";
    const url = await site.startDevServer(t, command, dir, "/kilnlog/");
    const page = await site.visitSite(t, url);
    await searchesBothVersions(page, url);
    await site.findsAnEdit(t, page, join(dir, "docs/firing.mdx"), "Planning a firing");
  });
}

import { join } from "node:path";
import * as site from "./support.js";

async function searchesBothLanguages(page, url) {
  await page.waitForFunction(() => document.querySelector("#app").__vue_app__);
  // The imprint has the word too, and "search: false".
  await site.searchInDialog(page, "swarm");
  await site.lists(page, ["Inspecting a hive"]);
  await site.entersSection(page, `${url}inspecting#queen-cells`, { hasRouter: true });

  await page.locator(".VPNavBarTranslations").hover();
  await page.getByRole("link", { name: "Deutsch" }).click();
  await page.locator("html[lang=de]").waitFor();
  await site.searchInDialog(page, "varroa");
  await site.lists(page, ["Ein Volk durchsehen"]);
  await site.entersSection(page, `${url}de/inspecting#weiselzellen`, { hasRouter: true });
}

export async function vitepress({ t, page, dir, url }) {
  await t.test("opens the section through the router, in the page's language", () => searchesBothLanguages(page, url));
  await t.test("follows dark mode", () => site.followsDarkMode(page, () => page.getByRole("switch").click()));
  await t.test("fits a phone", () => site.fitsAPhone(page));
  await t.test("works in the development server", async (t) => {
    const url = await site.startDevServer(t, "npx vitepress dev docs --host 127.0.0.1 --port $PORT", dir, "/hivebook/");
    const page = await site.visitSite(t, url);
    await searchesBothLanguages(page, url);
    await site.findsAnEdit(t, page, join(dir, "docs/de/inspecting.md"), "Ein Volk durchsehen");
  });
}

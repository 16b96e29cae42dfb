import findling from "findling/eleventy";

export default function (config) {
  config.addPlugin(findling, { settings: { synonyms: [["aubergine", "eggplant"]] } });
  config.addGlobalData("layout", "page.njk");
  return { dir: { input: "src" } };
}

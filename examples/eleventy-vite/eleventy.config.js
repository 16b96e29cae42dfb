import vite from "@11ty/eleventy-plugin-vite";
import findling from "findling/eleventy";

export default function (config) {
  config.addPlugin(findling);
  config.addPlugin(vite);
  config.addGlobalData("layout", "page.njk");
  config.addPassthroughCopy("src/style.css");
  return { dir: { input: "src" } };
}

export default {
  title: "Kilnlog",
  url: "https://example.com",
  baseUrl: "/kilnlog/",
  i18n: { defaultLocale: "en", locales: ["en", "de"] },
  presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]],
  plugins: ["findling/docusaurus"],
  themeConfig: {
    navbar: { title: "Kilnlog", items: [{ type: "docsVersionDropdown" }, { type: "localeDropdown" }] },
  },
};

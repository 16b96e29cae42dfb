import findling from "findling/vitepress";

export default {
  title: "Hivebook",
  base: "/hivebook/",
  cleanUrls: true,
  locales: {
    root: { label: "English", lang: "en" },
    de: { label: "Deutsch", lang: "de" },
  },
  vite: { plugins: [findling()] },
};

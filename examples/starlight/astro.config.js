import starlight from "@astrojs/starlight";
import findling from "findling/starlight";

export default {
  base: "/starchart",
  integrations: [
    starlight({
      title: "Starchart",
      locales: {
        root: { label: "English", lang: "en" },
        de: { label: "Deutsch", lang: "de" },
      },
      plugins: [findling()],
    }),
  ],
};

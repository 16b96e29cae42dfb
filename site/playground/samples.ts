import type { SearchRequest } from "../../jsbridge/src/types/index.js";

export const samples: Record<string, string | SearchRequest> = {
  Words: "service worker",
  "A typo": "genration rollback",
  "A phrase": '"search box" -vite',
  Fields: { query: { must: { match: "bundle" }, should: { match: "hosting", field: "title", boost: 3 } }, size: 5 },
  Facets: {
    query: { text: "json" },
    facets: {
      part: { field: "part" },
      length: {
        field: "words",
        numeric_ranges: [
          { name: "short", max: 500 },
          { name: "long", min: 500 },
        ],
      },
    },
  },
  "Filter and sort": {
    query: { match_all: {} },
    filter: { field: "part", any_of: ["Manual"] },
    sort: ["-words"],
    fields: ["words"],
  },
  "A regular expression": { query: { regexp: "(ana|norma)l[iy]z.*" } },
};

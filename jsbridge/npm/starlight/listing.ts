// A route of the development server alone. It lists the pages, since only code that Astro runs can read the collection.

import { getCollection } from "astro:content";

export async function GET(): Promise<Response> {
  const entries = await getCollection("docs");
  return Response.json(entries.filter(({ id }) => id !== "404").map(({ id, digest }) => ({ id, digest })));
}

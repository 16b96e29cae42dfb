import { join } from "node:path";
import { build } from "./build.js";
import type { PluginOptions } from "./options.js";

interface Finished {
  directories: { output: string };
  outputMode: string;
}

/** The little of Eleventy's configuration that the plugin uses. Eleventy has no types of its own. */
interface EleventyConfig {
  on(event: "eleventy.after", listener: (finished: Finished) => Promise<void>): unknown;
}

/** Writes the bundle to `findling/` in the output folder after each build. */
export default function findling(config: EleventyConfig, options: PluginOptions = {}): void {
  config.on("eleventy.after", async ({ directories: { output }, outputMode }) => {
    if (outputMode !== "fs") return;
    await build({ ...options, inputs: options.inputs ?? [output], out: join(output, "findling") });
  });
}

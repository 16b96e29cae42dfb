export type * from "../src/types/index.js";
export { build } from "./build.js";
export { open } from "./open.js";
export type { BuildOptions, BuildSummary, FieldSettings, Records, Settings } from "./options.js";

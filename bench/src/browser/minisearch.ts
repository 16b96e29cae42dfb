import { minisearch } from "../peers/minisearch.js";
import { siteSettings } from "../peers/settings.js";
import type { Search } from "./adapter.js";
import { openWhole } from "./whole.js";

export const open = (bundle: string): Promise<Search> => openWhole(bundle, minisearch, siteSettings);

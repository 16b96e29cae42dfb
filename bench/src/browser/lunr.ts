import { lunr } from "../peers/lunr.js";
import { siteSettings } from "../peers/settings.js";
import type { Search } from "./adapter.js";
import { openWhole } from "./whole.js";

export const open = (bundle: string): Promise<Search> => openWhole(bundle, lunr, siteSettings);

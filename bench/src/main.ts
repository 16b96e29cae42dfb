import { measureNative } from "./native/native.js";
import { options, wants } from "./options.js";
import { measureRanking } from "./ranking/ranking.js";
import { report } from "./report/report.js";
import { measureSite } from "./speed/speed.js";

if (wants("ranking")) report(await measureRanking());
if (wants("speed", "build", "keystroke", "network", "titles")) {
  for (const site of options.sites) report(await measureSite(site));
}
if (wants("native", "rate", "scale")) report(measureNative());

import { measureNative } from "./native/native.js";
import { options, speedParts, wants } from "./options.js";
import { measureRanking } from "./ranking/ranking.js";
import { report } from "./report/report.js";
import type { Table } from "./report/table.js";
import { measureSite } from "./speed/speed.js";

/** A table that fails does not cost the others. */
async function reportOn(measure: () => Table | Promise<Table>): Promise<void> {
  try {
    report(await measure());
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}

if (wants("ranking")) await reportOn(measureRanking);
if (wants("speed", ...speedParts)) {
  for (const site of options.sites) await reportOn(() => measureSite(site));
}
if (wants("native", "rate", "scale")) await reportOn(measureNative);

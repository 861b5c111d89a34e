// What `run --profile` prints.

import type { Place } from "./places.js";
import type { SiteRecord } from "./recorder.js";

const OUTSIDE: Place = {
  position: "",
  definition: "outside compiled code: arguments, lazy parts of the result, and printing",
  reason: "there is no compiled code for this, or an argument holds code",
};
const OTHERWISE = "compiled code met a limit here, or ran or read code that was built at run time";

function totalsBy(records: readonly SiteRecord[], labelOf: (site: number) => string): [string, SiteRecord][] {
  const totals = new Map<string, SiteRecord>();
  records.forEach((record, site) => {
    const { compiled = 0, inRewriter = 0, entries = 0 } = totals.get(labelOf(site)) ?? {};
    totals.set(labelOf(site), {
      compiled: compiled + record.compiled,
      inRewriter: inRewriter + record.inRewriter,
      entries: entries + record.entries,
    });
  });
  return [...totals].sort(([, a], [, b]) => timeOf(b) - timeOf(a));
}

function timeOf({ compiled, inRewriter }: SiteRecord): number {
  return compiled + inRewriter;
}

const milliseconds = (time: number): string => `${time.toFixed(1).padStart(9)} ms`;

export function describeProfile(places: readonly Place[], records: readonly SiteRecord[]): string {
  const placeOf = (site: number): Place => places[site] ?? OUTSIDE;
  const total = records.reduce((sum, record) => sum + timeOf(record), 0);
  const definitions = totalsBy(records, (site) => placeOf(site).definition)
    .filter(([, record]) => timeOf(record) > 0)
    .map(([name, record]) => {
      const share = `${Math.round((100 * timeOf(record)) / total)}%`.padStart(5);
      return `${milliseconds(timeOf(record))}${share}  ${name}`;
    });

  function entries(areGuards: boolean): string[] {
    const labelOf = (site: number): string => {
      const { position, reason = OTHERWISE, isGuard = false } = placeOf(site);
      return isGuard !== areGuards ? "" : position ? `${position}: ${reason}` : reason;
    };
    return totalsBy(records, labelOf)
      .filter(([label, { entries }]) => label && entries > 0)
      .map(([label, { inRewriter, entries }]) => `${milliseconds(inRewriter)}${`${entries}×`.padStart(10)}  ${label}`);
  }

  const sections = [
    ["Time by definition", definitions],
    ["Guards that failed, and the rewriter's time after each", entries(true)],
    ["Other entries to the rewriter", entries(false)],
  ] as const;
  return sections.map(([title, lines]) => `${title}:\n${lines.join("\n") || "  none"}\n`).join("\n");
}

import type { Span } from "./transport.js";

/** For each folder that has been asked for a range, whether its host answers ranges correctly. */
export interface RangeSupport {
  get(folder: string): boolean | undefined;
  set(folder: string, servesRanges: boolean): void;
}

/** Blocks closer than this share a request, which costs a browser about as much time as these bytes take on 4G. */
const maxGap = 4000;
/** A range that saves fewer bytes than this gives way to the whole file, which serves later searches too. */
const minSaving = 1500;
/** More spans of one file than this are fetched as a single range. */
const maxSpansInFile = 8;

/**
 * The requests that fetch some blocks of a file of `size` bytes.
 * Until a host is known to serve ranges it gets one request for each file, or it might send the whole file many times.
 */
export function planSpans(blocks: Span[], size: number, servesRanges: boolean | undefined): Span[] {
  let spans: Span[] = [];
  for (const block of blocks.sort((a, b) => a.start - b.start)) {
    const last = spans.at(-1);
    if (last && (!servesRanges || block.start - last.end < maxGap)) last.end = Math.max(last.end, block.end);
    else spans.push(block);
  }
  if (spans.length > maxSpansInFile) spans = planSpans(spans, size, undefined);
  const saving = spans.reduce((left, span) => left - (span.end - span.start), size);
  return servesRanges === false || saving < minSaving ? [{ start: 0, end: size }] : spans;
}

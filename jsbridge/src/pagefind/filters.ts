import type { Query } from "../types/index.js";
import type { FilterCounts, Filters } from "./types.js";

export const everything: Query = { match_all: {} };
export const nothing: Query = { match_none: {} };

/** The query for the pages that have a value of a filter. */
export type ValueQuery = (filter: string, value: string) => Query;

const all = (conjuncts: Query[]): Query => ({ conjuncts });
const none = (queries: Query[]): Query => ({ must: [everything], must_not: queries });

const operators = new Map<string, (operands: Query[]) => Query>([
  ["all", all],
  ["any", (disjuncts) => ({ disjuncts })],
  ["none", none],
  ["not", (operands) => none([all(operands)])],
]);

/** Gives a query for each item of a list or key of an object. One that is empty asks for nothing, and gives none. */
export function conditionsOf(filters: Filters, valueQuery: ValueQuery, name?: string): Query[] {
  if (filters === null || filters === undefined) return [];
  if (typeof filters !== "object") return name === undefined ? [] : [valueQuery(name, String(filters))];
  const join = (operator: typeof all, inner: Filters, innerName?: string) => {
    const operands = conditionsOf(inner, valueQuery, innerName);
    return operands.length === 0 || (operator === all && operands.length === 1) ? operands : [operator(operands)];
  };
  if (Array.isArray(filters)) return filters.flatMap((item) => join(all, item, name));
  return Object.entries(filters).flatMap(([key, inner]) => {
    const operator = operators.get(key);
    return operator ? join(operator, inner, name) : join(all, inner, key);
  });
}

export type Count = [filter: string, value: string, count: number];

/** Adds up the counts of each value. */
export function tally(counts: Count[]): FilterCounts {
  const filters = new Map<string, Map<string, number>>();
  for (const [filter, value, count] of counts.sort(compareCounts)) {
    const values = filters.get(filter) ?? new Map<string, number>();
    filters.set(filter, values.set(value, (values.get(value) ?? 0) + count));
  }
  return Object.fromEntries([...filters].map(([filter, values]) => [filter, Object.fromEntries(values)]));
}

/** By name and not by count, so that checkboxes keep their places from one search to the next. */
function compareCounts(a: Count, b: Count): number {
  return a[0].localeCompare(b[0]) || a[1].localeCompare(b[1]);
}

/** A place: an object, `[lon, lat]`, or a string that is `"lat,lon"` or a geohash. */
export type Point = { lon: number; lat: number } | { lng: number; lat: number } | [number, number] | string;

interface Boosted {
  boost?: number;
}

interface InField extends Boosted {
  field?: string;
}

interface Fuzzy {
  fuzziness?: number | "auto";
}

/** What a person types in a search box. It never fails. */
export interface TextQuery extends InField {
  text: string;
}

/** The strict syntax, as in `+title:cold -draft size:<30`. */
export interface QueryStringQuery extends InField {
  query: string;
}

/** One term as it is indexed, or with `fuzziness` those near it. */
export interface TermQuery extends InField, Fuzzy {
  term: string | number | boolean;
  prefix_length?: number;
}

export interface AnyOfQuery extends Boosted {
  field: string;
  any_of: (string | number | boolean)[];
}

export interface MatchQuery extends InField, Fuzzy {
  match: string;
  operator?: "and" | "or";
  prefix_length?: number;
  analyzer?: string;
}

/** Terms in order. A list in place of a term allows any of its members there. */
export interface PhraseQuery extends InField, Fuzzy {
  terms: (string | string[])[];
  slop?: number;
}

export interface MatchPhraseQuery extends InField, Fuzzy {
  match_phrase: string;
  slop?: number;
  analyzer?: string;
}

export interface PrefixQuery extends InField {
  prefix: string;
}

export interface WildcardQuery extends InField {
  wildcard: string;
}

export interface RegexpQuery extends InField {
  regexp: string;
}

/** Numbers, or terms in their order. By default `min` is included and `max` is not. */
export type RangeQuery<T extends number | string> = InField &
  ({ min: T; max?: T } | { min?: T; max: T }) & { inclusive_min?: boolean; inclusive_max?: boolean };

export type DateRangeQuery = InField &
  ({ start: string | Date; end?: string | Date } | { start?: string | Date; end: string | Date }) & {
    inclusive_start?: boolean;
    inclusive_end?: boolean;
  };

export interface BoolFieldQuery extends InField {
  bool: boolean;
}

export interface IPRangeQuery extends InField {
  cidr: string;
}

export interface IdsQuery extends Boosted {
  ids: string[];
}

export interface MatchAllQuery extends Boosted {
  match_all: Record<string, never>;
}

export interface MatchNoneQuery extends Boosted {
  match_none: Record<string, never>;
}

export interface ConjunctionQuery extends InField {
  conjuncts: Query[];
}

export interface DisjunctionQuery extends InField {
  disjuncts: Query[];
  min?: number;
}

export interface BooleanQuery extends InField {
  must?: Query | Query[];
  should?: Query | Query[];
  must_not?: Query | Query[];
  /** As `must`, but it adds nothing to the score. */
  filter?: Query | Query[];
}

export interface GeoDistanceQuery extends InField {
  location: Point;
  /** A length with its unit, as in `"5km"`. */
  distance: string;
}

export interface GeoBoxQuery extends InField {
  top_left: Point;
  bottom_right: Point;
}

export interface GeoPolygonQuery extends InField {
  polygon_points: Point[];
}

/** A string is typed text. */
export type Query =
  | string
  | TextQuery
  | QueryStringQuery
  | TermQuery
  | AnyOfQuery
  | MatchQuery
  | PhraseQuery
  | MatchPhraseQuery
  | PrefixQuery
  | WildcardQuery
  | RegexpQuery
  | RangeQuery<number>
  | RangeQuery<string>
  | DateRangeQuery
  | BoolFieldQuery
  | IPRangeQuery
  | IdsQuery
  | MatchAllQuery
  | MatchNoneQuery
  | ConjunctionQuery
  | DisjunctionQuery
  | BooleanQuery
  | GeoDistanceQuery
  | GeoBoxQuery
  | GeoPolygonQuery;

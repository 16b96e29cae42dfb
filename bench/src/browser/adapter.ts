export interface Hit {
  url: string;
  title: string;
  excerpt: string;
}

export type Search = (text: string) => Promise<Hit[]>;

/** What each engine's module exports. `open` must be the first to fetch anything of the engine's. */
export interface Adapter {
  open(bundle: string): Promise<Search>;
}

import { basename } from "node:path";

/** What a site's content turns into: Findling's files, Pagefind's, and those of the libraries that load a whole index. */
const data = /^[0-9a-f]{16}\.bin$|\.pf_\w+$|^(findling|pagefind-entry|index|texts)\.json$/;
/** The scripts that load an engine and show its results. */
const script = /^(findling(-ui|-worker-\w+)?|pagefind[\w-]*)\.js$/;

export const isData = (path: string): boolean => data.test(basename(path));

/**
 * Whatever else a search downloads counts as its engine, so that no part of one is overlooked:
 * WebAssembly, a decoder for it, stemmers, or a whole JavaScript library.
 */
export const isEngine = (path: string): boolean => !isData(path) && !script.test(basename(path));

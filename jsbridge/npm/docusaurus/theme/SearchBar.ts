import { useHistory, useLocation } from "@docusaurus/router";
import { usePluginData } from "@docusaurus/useGlobalData";
import { createElement, useEffect, useState } from "react";
import { routeResults } from "../../plugin/select.js";
import { type Version, versionFilter } from "../versions.js";
import "./search-bar.css";

export default function SearchBar(): unknown {
  const history = useHistory();
  const { attributes, versions = [] } = usePluginData("findling") as { attributes: object; versions?: Version[][] };
  const filter = versionFilter(versions, useLocation().pathname);
  useEffect(() => routeResults((path) => history.push(path)), [history]);
  return createElement("findling-search", { filter, ...attributes, key: useEditCount() });
}

/** Counts hot updates in development. A new box opens the index again, and so finds what was just written. */
function useEditCount(): number {
  const [edits, setEdits] = useState(0);
  useEffect(() => {
    const onStatus = (status: string) => status === "apply" && setEdits((count) => count + 1);
    if (import.meta.webpackHot) import.meta.webpackHot.addStatusHandler(onStatus);
    return () => {
      if (import.meta.webpackHot) import.meta.webpackHot.removeStatusHandler(onStatus);
    };
  }, []);
  return edits;
}

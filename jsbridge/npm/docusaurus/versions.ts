// A build gives the versions of a page one hit, but it compares only HTML. In development, a filter hides the others.

export interface Version {
  /** The URL path that its pages are under. */
  path: string;
  /** Whether Docusaurus shows it by default. */
  isLast: boolean;
}

/** The field that has the number of a page's version. The versions of all docs plugins are counted in one row. */
export const versionField = "docsVersion";

/** The box's filter for a reader at `pathname`: each docs plugin keeps the version that the reader is in, or its default. */
export function versionFilter(versionsByPlugin: Version[][], pathname: string): string | undefined {
  const isReadersIn = ({ path }: Version) => `${pathname}/`.startsWith(path.replace(/\/?$/, "/"));
  const hidden = versionsByPlugin.flatMap((versions) => {
    const [innermost] = versions.filter(isReadersIn).sort((a, b) => b.path.length - a.path.length);
    const shown = innermost ?? versions.find(({ isLast }) => isLast);
    return versions.filter((version) => version !== shown);
  });
  const all = versionsByPlugin.flat();
  return hidden.map((version) => `-${versionField}:${all.indexOf(version)}`).join(" ") || undefined;
}

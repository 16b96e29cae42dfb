type HeadTag = [name: string, attributes: Record<string, string>];

export interface FrontMatter {
  title?: string;
  search?: boolean;
}

/** What the plugin uses of VitePress's `SiteConfig`. With types of its own, the package needs none of theirs. */
export interface SiteConfig {
  root: string;
  srcDir: string;
  outDir: string;
  /** The paths of the Markdown files in `srcDir`. */
  pages: string[];
  rewrites: { map: Record<string, string | undefined> };
  cleanUrls?: boolean;
  markdown?: object;
  logger: { warn(message: string): void };
  site: { base: string; lang: string; head: HeadTag[]; locales: Record<string, { lang?: string }> };
  transformHead?(page: { pageData: { frontmatter: FrontMatter } }): Promise<HeadTag[] | undefined>;
  buildEnd?(site: SiteConfig): Promise<void>;
}

// What the themes' components use of modules that the generators supply. The examples test them against the real ones.

declare module "*.css";

interface ImportMeta {
  hot?: { on(event: "vite:afterUpdate", listener: () => void): void };
  webpackHot?: Record<"addStatusHandler" | "removeStatusHandler", (listener: (status: string) => void) => void>;
}

declare module "react" {
  export function createElement(tag: string, properties: object): unknown;
  export function useEffect(effect: () => () => void, dependencies: unknown[]): void;
  export function useState<State>(initial: State): [State, (update: (state: State) => State) => void];
}

declare module "@docusaurus/router" {
  export function useHistory(): { push(path: string): void };
  export function useLocation(): { pathname: string };
}

declare module "@docusaurus/useGlobalData" {
  export function usePluginData(plugin: string): unknown;
}

declare module "vue" {
  export function h(tag: string, properties: object, children?: unknown[]): unknown;
  export function ref<Value>(value: Value): { value: Value };
  export function onMounted(listener: () => void): void;
  export function onUnmounted(listener: () => void): void;
}

declare module "vitepress" {
  export function useRouter(): { go(path: string): Promise<void> };
  export function createMarkdownRenderer(
    srcDir: string,
    options: object | undefined,
    base: string,
    logger: object,
  ): Promise<{
    render(markdown: string, env: object): string;
    /** From VitePress 2 on. */
    renderAsync?(markdown: string, env: object): Promise<string>;
  }>;
}

declare module "astro:content" {
  export function getCollection(name: string): Promise<{ id: string; digest?: string | number }[]>;
}

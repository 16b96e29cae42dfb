// Stands in for the default theme's VPNavBarSearch.vue.

import { useRouter } from "vitepress";
import { h, onMounted, onUnmounted, ref } from "vue";
import { routeResults } from "../plugin/select.js";
import "./search-bar.css";

declare const FINDLING_ATTRIBUTES: object;

/** Counts hot updates in development. A new box opens the index again, and so finds what was just written. */
const edits = ref(0);
import.meta.hot?.on("vite:afterUpdate", () => edits.value++);

export default {
  setup(): () => unknown {
    const router = useRouter();
    let stopRouting: (() => void) | undefined;
    onMounted(() => {
      stopRouting = routeResults((path) => router.go(path));
    });
    onUnmounted(() => stopRouting?.());
    return () =>
      h("div", { class: "VPNavBarSearch" }, [h("findling-search", { ...FINDLING_ATTRIBUTES, key: edits.value })]);
  },
};

import legacy from "@vitejs/plugin-legacy";
import findling from "findling/vite";

// The page is an application with no text of its own, so the plugin indexes its data.
export default {
  plugins: [legacy(), findling({ inputs: ["plants.json"], searchBox: false })],
};

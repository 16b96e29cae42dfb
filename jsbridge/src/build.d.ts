/** The runtime that this script was compiled with. The bundler fills it in. */
declare const FINDLING_RUNTIME: import("./core/entry.js").Runtime;

declare module "*.css" {
  const text: string;
  export default text;
}

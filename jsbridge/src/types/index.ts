export type * from "./api.js";
export type * from "./query.js";
export type * from "./request.js";
export type * from "./response.js";

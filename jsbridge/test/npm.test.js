// One process runs them all, so that the package is packed and installed once.
import "./npm/package.js";
import "./npm/build.js";
import "./npm/open.js";
import "./npm/client.js";
import "./npm/plugins.js";
import "./npm/docs.js";

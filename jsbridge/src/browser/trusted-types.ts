interface Policy {
  createScriptURL(url: string): string;
}

/** TypeScript's library lacks the factory. Its policies give objects, which stand wherever a script's URL does. */
declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy } | undefined;

const asGiven: Policy = { createScriptURL: (url) => url };

/** It accepts any URL, so it must never leave this module. */
let policy: Policy | undefined;

/** Makes the URL of one of a bundle's scripts fit for a page that requires Trusted Types. */
export function trustedScriptURL(url: string): string {
  policy ??= createPolicy();
  return policy.createScriptURL(url);
}

function createPolicy(): Policy {
  try {
    return typeof trustedTypes === "undefined" ? asGiven : trustedTypes.createPolicy("findling", asGiven);
  } catch {
    // The page allows only other policies. Its default one may still accept a string.
    return asGiven;
  }
}

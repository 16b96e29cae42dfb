import type { Bytes } from "../core/bytes.js";
import { damagedFileError, fetchError } from "../core/errors.js";
import { trustedScriptURL } from "./trusted-types.js";

const deliveryEvent = "findling-file";

/** A page from file:// can fetch nothing, but may run scripts. An offline bundle has one for each file. */
export function readFromDisk(url: string): Promise<Bytes> {
  // It keeps no state, so any copy of Findling on the page can serve the others.
  Reflect.set(globalThis, "findlingFile", (_name: string, detail: string) => {
    document.currentScript?.dispatchEvent(new CustomEvent(deliveryEvent, { detail }));
  });
  const script = document.createElement("script");
  const src = `${url}.js`;
  return new Promise<Bytes>((resolve, reject) => {
    let encoded: string | undefined;
    script.addEventListener(deliveryEvent, (event) => {
      encoded = (event as CustomEvent<string>).detail;
    });
    script.onload = () => {
      const bytes = encoded === undefined ? undefined : decodeBase64(encoded);
      if (bytes) resolve(bytes);
      else reject(damagedFileError(src));
    };
    script.onerror = () =>
      reject(fetchError(src, 'it is missing; file:// needs a bundle from "findling build --offline"'));
    script.src = trustedScriptURL(src);
    document.head.append(script);
  }).finally(() => script.remove());
}

function decodeBase64(encoded: string): Bytes | undefined {
  try {
    const text = atob(encoded);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  } catch {
    return undefined;
  }
}

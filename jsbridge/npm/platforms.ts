/** The platforms that have a binary: Node's name for each, then Go's. */
export const platforms = new Map([
  ["linux-x64", "linux-amd64"],
  ["linux-arm64", "linux-arm64"],
  ["darwin-x64", "darwin-amd64"],
  ["darwin-arm64", "darwin-arm64"],
  ["win32-x64", "windows-amd64"],
  ["win32-arm64", "windows-arm64"],
]);

export const packageFor = (platform: string) => `@findling/${platform}`;

export const extensionFor = (platform: string) => (platform.startsWith("win32-") ? ".exe" : "");

// Starts WebKitGTK, and speaks WebDriver to it. It needs a display, which "make test-webkit" supplies.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Gives a function that sends a command to a new browser, which lasts as long as the test. */
export async function startSession(t, program, { colorScheme }) {
  const port = await freePort();
  const env = { ...process.env, GTK_THEME: colorScheme === "dark" ? "Adwaita:dark" : "Adwaita", NO_AT_BRIDGE: "1" };
  const driver = spawn(program, ["--host=127.0.0.1", `--port=${port}`], { env, stdio: "ignore", detached: true });
  const exited = once(driver, "exit");
  t.after(async () => {
    // The browser and its helpers are in the driver's process group.
    if (driver.exitCode === null) process.kill(-driver.pid, "SIGKILL");
    await exited;
  });

  async function send(path, body) {
    const options = body && { method: "POST", body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, options);
    const { value } = await response.json();
    if (!response.ok)
      throw new Error(`WebKit's ${path.replace(/^session\/[^/]*\//, "")}: ${value.error} ${value.message}`);
    return value;
  }

  while (!(await send("status").catch(() => false))) {
    if (driver.exitCode !== null) throw new Error(`${program} ended with status ${driver.exitCode}`);
    await sleep(25);
  }
  const { sessionId } = await send("session", { capabilities: { alwaysMatch: { timeouts: { script: 60_000 } } } });
  return (command, body) => send(`session/${sessionId}/${command}`, body);
}

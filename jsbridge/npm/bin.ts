#!/usr/bin/env node
import { spawn } from "node:child_process";
import { constants } from "node:os";
import { messageOf } from "../src/core/errors.js";
import { cannotStart, findBinary } from "./binary.js";

function fail(error: unknown): never {
  console.error(`findling: ${messageOf(error)}`);
  process.exit(1);
}

try {
  const binary = findBinary();
  const child = spawn(binary, process.argv.slice(2), { stdio: "inherit" });
  // Otherwise, stopping this process would leave "findling serve" running.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  child.on("error", (error) => fail(cannotStart(binary, error)));
  child.on("exit", (status, signal) => process.exit(signal ? 128 + constants.signals[signal] : status));
} catch (error) {
  fail(error);
}

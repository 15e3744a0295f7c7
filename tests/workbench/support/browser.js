// How Chromium is found and started.

import { existsSync } from "node:fs";
import path from "node:path";

const names = [process.env.CHROMIUM ?? "chromium", "chromium-browser", "google-chrome"];
const folders = process.env.PATH.split(path.delimiter);
const executablePath = names.flatMap((name) => folders.map((folder) => path.resolve(folder, name))).find(existsSync);
if (!executablePath) throw new Error("there is no chromium on PATH; install it, or name another browser in CHROMIUM");

export const launchOptions = {
  executablePath,
  // Chromium does not start as root with its sandbox.
  chromiumSandbox: process.getuid?.() !== 0,
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
};

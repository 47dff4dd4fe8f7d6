// Finds the zhubi program.

import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";

/** The program that the `zhubi.path` setting names, or else the one in the extension, or else an installed one. */
export function findProgram(setting: string, bundle: string): string | undefined {
  const name = setting.replace(/^~(?=[/\\])/, homedir) || "zhubi";
  const searched = setting ? folders() : [bundle, ...folders()];
  const paths = isAbsolute(name) ? [name] : searched.map((folder) => join(folder, name));
  return paths.flatMap((path) => (process.platform === "win32" ? [`${path}.exe`, path] : [path])).find(isExecutable);
}

/** An editor started from the desktop often lacks the shell's PATH, so the pipx and uv folders follow it. */
function folders(): string[] {
  const { PATH = "", PIPX_BIN_DIR = "", UV_TOOL_BIN_DIR = "", XDG_BIN_HOME = "" } = process.env;
  const installers = [PIPX_BIN_DIR, UV_TOOL_BIN_DIR, XDG_BIN_HOME, join(homedir(), ".local", "bin")];
  // A relative entry would let the open folder supply the program.
  return [...PATH.split(delimiter), ...installers].filter(isAbsolute);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

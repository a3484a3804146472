import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** Where a user's things are kept. */
export interface Home {
  readonly folder: string;
  readonly settings: string;
}

const MOST_REMEMBERED = 8;

function recordIn({ settings }: Home): string {
  return join(settings, "Windworth", "folder.txt");
}

/** A path as Windows drops or pastes it, in quotes or not. A file stands for its folder. */
export function droppedFolder(typed: string): string {
  // A drive's "D:\" reaches a program as D:" since the backslash escapes the quote.
  const path = resolve(
    typed
      .trim()
      .replace(/^["“\u202a]+|["”]+$/g, "")
      .replace(/^[A-Za-z]:$/, "$&\\"),
  );
  return existsSync(path) && statSync(path).isFile() ? dirname(path) : path;
}

/** Latest first. One on a drive that is unplugged stays in the record. */
function recorded(home: Home): string[] {
  const lines = existsSync(recordIn(home)) ? readFileSync(recordIn(home), "utf8").split("\n") : [];
  return lines.map((line) => line.trim()).filter(Boolean);
}

export function recentFolders(home: Home): string[] {
  return recorded(home).filter((folder) => existsSync(folder));
}

/** The folder that was last used, if it is still there, and else one among the user's documents. */
export function lastFolder(home: Home): string {
  const [last] = recorded(home);
  if (last && existsSync(last)) return last;
  const folder = join(home.folder, "Documents", "Windworth");
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function rememberFolder(home: Home, folder: string): void {
  try {
    mkdirSync(dirname(recordIn(home)), { recursive: true });
    writeFileSync(recordIn(home), [...new Set([folder, ...recorded(home)])].slice(0, MOST_REMEMBERED).join("\n"));
  } catch {
    // The next start opens the usual folder instead.
  }
}

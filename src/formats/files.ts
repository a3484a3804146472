import { createHash } from "node:crypto";
import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { refusal } from "../base/messages/errors.ts";
import { nearest } from "../base/messages/suggest.ts";
import { t, verbatim } from "../base/messages/text.ts";
import { contentOf, entryOf, memberAt, namesUnder } from "./archives.ts";
import { damaged, tooLarge } from "./file-faults.ts";
import { Zip } from "./zip.ts";

export { damaged, lockedByPassword } from "./file-faults.ts";

// Every function here also takes a path that leads into a zip, such as data.zip/limits/parks.shp.

export function namesIn(folder: string): string[] {
  try {
    const member = memberAt(folder, true);
    return member ? namesUnder(member) : readdirSync(folder);
  } catch {
    return [];
  }
}

export function isFolder(path: string): boolean {
  try {
    const member = memberAt(path);
    return member ? namesUnder(member).length > 0 : statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The file on the disk that holds `path`: itself, or its archive. */
export function onDisk(path: string): string {
  return memberAt(path)?.zip.path ?? path;
}

function unreadable(file: string, error: unknown): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ENOENT" || code === "ENOTDIR") {
    const guess = nearest(basename(file), namesIn(dirname(file)));
    return refusal(
      { file },
      t("There is no such file.", "找不到此文件。"),
      guess
        ? t(`Did you mean "${guess}"?`, `是否应为“${guess}”？`)
        : t(
            "Check the path. A path inside a file is relative to that file.",
            "请检查路径。文件中的相对路径以该文件所在的文件夹为起点。",
          ),
    );
  }
  if (code === "EISDIR") {
    return refusal({ file }, t("This is a folder.", "这是一个文件夹。"), t("Name a file in it.", "请指定其中的文件。"));
  }
  if (code === undefined) return error;
  return refusal(
    { file },
    t(`The file cannot be read (${code}).`, `无法读取此文件（${code}）。`),
    t("Close any program that holds it, and check that you may read it.", "请关闭占用它的程序，并确认有读取权限。"),
  );
}

function reading<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw unreadable(file, error);
  }
}

export function fileSize(file: string): number {
  return reading(file, () => {
    const member = memberAt(file);
    if (member) return entryOf(member).bytes;
    const stats = statSync(file);
    if (!stats.isFile()) throw Object.assign(new Error(), { code: stats.isDirectory() ? "EISDIR" : "EINVAL" });
    return stats.size;
  });
}

export function readWhole(file: string, mostMb: number): Buffer {
  const size = fileSize(file);
  if (size > mostMb * 2 ** 20) throw tooLarge(file, verbatim(`${mostMb} MB`));
  return memberAt(file) ? readRange(file, 0, size) : reading(file, () => readFileSync(file));
}

/** Reads parts of a file that is too large to hold. */
export class OpenFile {
  readonly path: string;
  /** A descriptor, or the content of a zipped file. */
  private readonly source: number | Uint8Array;

  constructor(path: string) {
    this.path = path;
    this.source = reading(path, () => {
      const member = memberAt(path);
      return member ? contentOf(member) : openSync(path, "r");
    });
  }

  /** `allocate` may give memory that is used again. */
  read(offset: number, length: number, allocate: (length: number) => Buffer = Buffer.allocUnsafeSlow): Buffer {
    const { path, source } = this;
    const endsAt = (byte: number): Error => damaged(path, t(`it ends at byte ${byte}`, `在第 ${byte} 字节处中断`));
    // A damaged file may ask for any offset and any length.
    if (!Number.isSafeInteger(offset + length) || (length > 2 ** 24 && offset + length > fileSize(path)))
      throw endsAt(fileSize(path));
    const bytes = allocate(length);
    if (typeof source !== "number") {
      if (length > 0 && offset + length > source.length) throw endsAt(source.length);
      bytes.set(source.subarray(offset, offset + length));
      return bytes;
    }
    for (let done = 0; done < length; ) {
      const count = reading(path, () => readSync(source, bytes, done, Math.min(length - done, 2 ** 30), offset + done));
      if (count === 0) throw endsAt(fileSize(path));
      done += count;
    }
    return bytes;
  }

  close(): void {
    if (typeof this.source === "number") closeSync(this.source);
  }
}

export function withFile<Result>(path: string, use: (file: OpenFile) => Result): Result {
  const file = new OpenFile(path);
  try {
    return use(file);
  } finally {
    file.close();
  }
}

export function readRange(path: string, offset: number, length: number): Buffer {
  return withFile(path, (file) => file.read(offset, length));
}

/** A file's first bytes, one character for each. */
export function startOf(path: string, most: number): string {
  return readRange(path, 0, Math.min(most, fileSize(path))).toString("latin1");
}

/** A zip under any name, such as a workbook or a KMZ. */
export function openZip(path: string): Zip {
  return new Zip(path, fileSize(path), (offset, length) => readRange(path, offset, length));
}

/** The file of this name in any letter case, as Windows would find it. */
export function inAnyCase(file: string): string | undefined {
  if (existsSync(file)) return file;
  if (dirname(file) === file) return undefined;
  const folder = inAnyCase(dirname(file));
  const matches = folder ? namesIn(folder).filter((name) => name.toLowerCase() === basename(file).toLowerCase()) : [];
  return folder && matches.length === 1 ? join(folder, matches[0]) : undefined;
}

export function sidecar(file: string, extension: string): string | undefined {
  return inAnyCase(file.replace(/\.[^./\\]*$/, "") + extension);
}

/** A path as the user wrote it, with either slash, from the folder of the file that holds it. */
export function locate(written: string, folder: string): string {
  const path = resolve(folder, written.replaceAll("\\", "/"));
  return inAnyCase(path) ?? path;
}

/** What Excel, WPS and LibreOffice keep beside a file that is open, and macOS beside one that it copied. */
export function isLeftByEditor(path: string): boolean {
  return /^(~\$|\.~|\._)/.test(basename(path));
}

/** The files that a path names. Only `*` and `?` are wild, since brackets are common in real names. */
export async function locateAll(written: string, folder: string): Promise<string[]> {
  const parts = written.split(/[\\/]/);
  const firstWild = parts.findIndex((part) => /[*?]/.test(part));
  if (firstWild < 0) return [locate(written, folder)];
  const { glob, escapePath } = await import("tinyglobby");
  const cwd = locate(`${parts.slice(0, firstWild).join("/")}${firstWild ? "/" : "."}`, folder);
  const pattern = parts
    .slice(firstWild)
    .join("/")
    .replace(/[^*?/]+/g, escapePath);
  const matches = await glob(pattern, {
    cwd,
    caseSensitiveMatch: false,
    expandDirectories: false,
    onlyDirectories: /\.gdb$/i.test(written),
  });
  const found = matches.filter((name) => !isLeftByEditor(name));
  if (found.length) return found.sort().map((name) => join(cwd, name));
  throw refusal(
    { file: join(cwd, ...parts.slice(firstWild)) },
    t("No file matches this pattern.", "没有文件与此通配符匹配。"),
    t("Check the folder and the file ending.", "请检查文件夹和扩展名。"),
  );
}

export async function sha256Of(file: string): Promise<string> {
  const hash = createHash("sha256");
  if (memberAt(file)) return hash.update(readRange(file, 0, fileSize(file))).digest("hex");
  try {
    const handle = await open(file);
    // One buffer serves throughout: a stream's fresh ones keep the garbage collector busy.
    const chunk = Buffer.allocUnsafeSlow(Math.min(2 ** 22, (await handle.stat()).size + 1));
    try {
      for (let { bytesRead } = await handle.read(chunk); bytesRead > 0; { bytesRead } = await handle.read(chunk))
        hash.update(chunk.subarray(0, bytesRead));
    } finally {
      await handle.close();
    }
  } catch (error) {
    throw unreadable(file, error);
  }
  return hash.digest("hex");
}

/** Changes whenever the file is written. */
export function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return `${file} ${stats?.mtimeMs} ${stats?.size}`;
}

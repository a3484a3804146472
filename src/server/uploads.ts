import { existsSync, mkdirSync, unlinkSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { HTTPException } from "hono/http-exception";
import { refusal } from "../base/messages/errors.ts";
import { t } from "../base/messages/text.ts";
import { unwritable } from "../formats/output-folder.ts";
import { move } from "../formats/staging.ts";
import { type Folder, temporaryBeside } from "./folder.ts";

/** A hidden name, or one that Windows takes for a device or a stream. */
const UNFIT_NAME = /^\.|[:*?"<>|\p{Cc}]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu;

export interface Upload {
  readonly name: string;
  readonly body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** As the sender states it. The bytes are counted too. */
  readonly statedBytes: number;
  readonly mayReplace: boolean;
}

/** Streams a file to a hidden name beside its place, and moves it in once it is whole. */
export async function receive(folder: Folder, upload: Upload, mostBytes: number): Promise<void> {
  const { name, body, statedBytes, mayReplace } = upload;
  const path = folder.path(name);
  if (name.split(/[\\/]/).some((part) => !part || UNFIT_NAME.test(part))) {
    throw refusal(
      { file: name },
      t("A file cannot have this name on every system.", "此文件名并非在所有系统上都可用。"),
      t('Rename it, with no leading dot and none of : * ? " < > |.', '请改名：不以点开头，且不含 : * ? " < > |。'),
    );
  }
  const checkSize = (bytes: number): void => {
    if (bytes <= mostBytes) return;
    const limit = `${Number((mostBytes / 2 ** 30).toPrecision(3))} GB`;
    const cause = refusal(
      { file: name },
      t(`The file is over the limit of ${limit}.`, `文件超过了 ${limit} 的上限。`),
      t("Copy it into the folder yourself; it is then listed here.", "请直接把它复制到文件夹中，随后即可在此看到。"),
    );
    throw new HTTPException(413, { cause });
  };
  const checkFree = (): void => {
    if (mayReplace || !existsSync(path)) return;
    const cause = refusal(
      { file: name },
      t("A file of this name is already here.", "已有同名文件。"),
      t("Choose whether to replace it.", "请选择是否替换。"),
    );
    throw new HTTPException(409, { cause });
  };
  async function* counted(): AsyncGenerator<Uint8Array> {
    let bytes = 0;
    for await (const chunk of body) {
      bytes += chunk.length;
      checkSize(bytes);
      yield chunk;
    }
  }
  checkSize(statedBytes);
  checkFree();
  const temporary = temporaryBeside(path);
  try {
    mkdirSync(dirname(path), { recursive: true });
    // A stream's pipeline can fail before its file is open, and the file then appears after the clean-up.
    await writeFile(temporary, counted(), { flag: "wx" });
    checkFree();
    move(temporary, path);
  } catch (error) {
    if (existsSync(temporary)) unlinkSync(temporary);
    throw unwritable(path, error);
  }
}

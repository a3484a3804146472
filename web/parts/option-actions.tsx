import { type ReactNode, useState } from "react";
import type { DocumentEntry } from "../../src/server/protocol.ts";
import { call } from "../api.ts";
import { canUndo, undoAll } from "../forms/document.ts";
import { choiceOf } from "../forms/lead.ts";
import { keep, useBench, useCall, useKept } from "../state.ts";
import { byPath, Dialog, Tick } from "./controls.tsx";
import { Faults } from "./notices.tsx";
import { NameDialog, useNames } from "./options.tsx";

export interface ActionProps {
  entry: DocumentEntry;
  onClose(): void;
}

export function CopyDialog({ entry: { path, kind }, onClose }: ActionProps): ReactNode {
  const [{ say, refresh }, { own, fresh }] = [useBench(), useNames(path)];
  const [undoes, setUndoes] = useState(false);
  const version = useCall("open", { path }).answer?.version;
  const copy = async (name: string): Promise<void> => {
    const made = await call("copy", { path, name });
    if (undoes) await undoAll(path);
    await refresh();
    keep(choiceOf(kind), made.path);
  };
  return (
    <NameDialog
      title={say(`Copy "${own}"`, `复制“${own}”`)}
      start={fresh}
      action={say("Copy", "复制")}
      onName={copy}
      onClose={onClose}
    >
      {canUndo(path, version) && (
        <Tick isOn={undoes} onChange={setUndoes}>
          {say("Keep my changes in the copy, and put the original back", "把刚才的修改留在副本中，原方案恢复到修改前")}
        </Tick>
      )}
      <p className="note">{say("The copy reads the same data files.", "副本与原方案使用同一批数据文件。")}</p>
    </NameDialog>
  );
}

export function RenameDialog({ entry: { path, kind }, onClose }: ActionProps): ReactNode {
  const [{ say }, { own }] = [useBench(), useNames(path)];
  const [chosen, choose] = useKept(choiceOf(kind), "");
  const isFirst = useBench().listing.documents.find((one) => choiceOf(one.kind) === choiceOf(kind))?.path === path;
  const rename = async (name: string): Promise<void> => {
    const renamed = await call("rename", { path, name });
    if (chosen === path || (!chosen && isFirst)) choose(renamed.path);
  };
  return (
    <NameDialog
      title={say(`Rename "${own}"`, `重命名“${own}”`)}
      start={own}
      action={say("Rename", "重命名")}
      onName={rename}
      onClose={onClose}
    >
      <p className="note">
        {say(
          "Its results and the inputs that use it follow. Its reports bear the old name until it is run again.",
          "其成果和引用它的输入会随之更新；报告中的名称在重新计算后更新。",
        )}
      </p>
    </NameDialog>
  );
}

export function DeleteDialog({ entry: { path }, onClose }: ActionProps): ReactNode {
  const [{ say, lang, listing, attempt }, { own }] = [useBench(), useNames(path)];
  const { answer, faults } = useCall("ties", { path });
  const users = byPath(listing.documents.filter((one) => answer?.users.includes(one.path))).map(([, name]) => name);
  return (
    <Dialog title={say(`Delete "${own}"`, `删除“${own}”`)} onClose={onClose} isSmall>
      <Faults faults={faults} lang={lang} />
      {users.length > 0 && (
        <p className="notice warning">
          {say(
            `These inputs use it, and will not run until it is replaced: ${users.join("; ")}.`,
            `以下输入引用了它，删除后将缺少此项：${users.join("、")}。`,
          )}
        </p>
      )}
      <p>
        {answer?.results.length
          ? say(
              "It and its results are put aside, and can be brought back from this list.",
              "它和它的成果将移入“已删除”，随时可以恢复。",
            )
          : say("It is put aside, and can be brought back from this list.", "它将移入“已删除”，随时可以恢复。")}
        {say(" No data file is touched.", "数据文件不受影响。")}
      </p>
      <footer className="row">
        <button type="button" onClick={onClose}>
          {say("Cancel", "取消")}
        </button>
        <button
          type="button"
          className="primary"
          disabled={!answer}
          onClick={() => attempt(() => call("remove", { path })).then(onClose)}
        >
          {say("Delete", "删除")}
        </button>
      </footer>
    </Dialog>
  );
}

import { type ReactNode, useEffect, useState } from "react";
import type { Fault } from "../../src/server/protocol.ts";
import { faultsIn, folders } from "../api.ts";
import { edited } from "../forms/document.ts";
import { useBench } from "../state.ts";
import { Dialog, TextBox } from "./controls.tsx";
import { Faults } from "./notices.tsx";

type Known = NonNullable<Awaited<ReturnType<typeof folders.known>>>;

function FolderDialog({ known: { current, recent }, onClose }: { known: Known; onClose(): void }): ReactNode {
  const { say, lang } = useBench();
  const [typed, setTyped] = useState("");
  const [faults, setFaults] = useState<Fault[]>([]);
  const open = (path: string): Promise<void> =>
    edited()
      .then(() => folders.open(path, lang))
      .then((url) => location.replace(url))
      .catch((error) => setFaults(faultsIn(error)));
  const others = recent.filter((one) => one !== current);
  return (
    <Dialog title={say("Change the folder", "更换文件夹")} isSmall onClose={onClose}>
      <form
        className="stack folders"
        onSubmit={(event) => {
          event.preventDefault();
          open(typed);
        }}
      >
        <p>{say(`Your work is saved in ${current}.`, `当前的工作保存在 ${current} 中。`)}</p>
        <TextBox label={say("Another folder", "其他文件夹")} value={typed} onChange={setTyped} />
        <p className="note">
          {say(
            "Open the folder in Explorer, copy its address from the bar at the top, and paste it here.",
            "请在资源管理器中打开该文件夹，复制顶部地址栏中的路径，再粘贴到这里。",
          )}
        </p>
        <Faults faults={faults} lang={lang} />
        {others.length > 0 && <h4>{say("Used before", "最近用过")}</h4>}
        {others.map((path) => (
          <button key={path} type="button" className="quiet" onClick={() => open(path)}>
            {path}
          </button>
        ))}
        <footer className="row">
          <button type="submit" className="primary" disabled={!typed.trim()}>
            {say("Open", "打开")}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}

/** The folder's name. Under the launcher it is a button that changes the folder. */
export function FolderName(): ReactNode {
  const { say, listing } = useBench();
  const [known, setKnown] = useState<Known | null>(null);
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    folders.known().then(setKnown, () => {});
  }, []);
  const title = `${listing.name} · Windworth ${listing.version}`;
  if (!known) {
    return (
      <span className="folder-name" title={title}>
        {listing.name}
      </span>
    );
  }
  return (
    <>
      <button type="button" className="folder-name" title={title} onClick={() => setOpen(true)}>
        {say(`Folder: ${listing.name}`, `文件夹：${listing.name}`)}
      </button>
      {isOpen && <FolderDialog known={known} onClose={() => setOpen(false)} />}
    </>
  );
}

import {
  lazy,
  type ReactElement,
  type ReactNode,
  Suspense,
  useCallback,
  useEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { type Lang, languageOfLocale, sayer, type Text, t } from "../src/base/messages/text.ts";
import type { Fault, Job, Listing } from "../src/server/protocol.ts";
import { call, faultsIn, jobs as runs } from "./api.ts";
import { FolderName } from "./parts/folder.tsx";
import { Boundary, Faults } from "./parts/notices.tsx";
import { RunStatus } from "./parts/runs.tsx";
import { Uploads } from "./parts/uploads.tsx";
import { EstimateScreen } from "./screens/estimate.tsx";
import { MarketScreen } from "./screens/market.tsx";
import { ProjectScreen } from "./screens/project.tsx";
import { ReportsScreen } from "./screens/reports.tsx";
import { StartScreen } from "./screens/start.tsx";
import { TimingScreen } from "./screens/timing.tsx";
import { WindScreen } from "./screens/wind.tsx";
import { type Bench, BenchContext, keep, type Screen, useKept } from "./state.ts";

const loadMap = () => import("./screens/map.tsx");
const MapScreen = lazy(loadMap);
const FarmScreen = lazy(() => import("./screens/farm.tsx"));

const SCREENS: Record<Screen, [Text, ReactElement]> = {
  start: [t("Start", "开始"), <StartScreen key="start" />],
  map: [t("Map", "地图"), <MapScreen key="map" />],
  wind: [t("Wind", "风资源"), <WindScreen key="wind" />],
  farm: [t("Farm", "风电场"), <FarmScreen key="farm" />],
  market: [t("Market", "电力市场"), <MarketScreen key="market" />],
  project: [t("Project", "项目"), <ProjectScreen key="project" />],
  estimate: [t("Estimate", "快速测算"), <EstimateScreen key="estimate" />],
  timing: [t("Timing", "投资时机"), <TimingScreen key="timing" />],
  reports: [t("Reports", "报告"), <ReportsScreen key="reports" />],
};

const POLL_MS = { idle: 2500, running: 300 };
const SERVED_LANG = languageOfLocale(document.documentElement.lang);

function unlessSame<Value>(fresh: Value): (old: Value | undefined) => Value {
  return (old) => (JSON.stringify(old) === JSON.stringify(fresh) ? (old as Value) : fresh);
}

/** The folder and the runs, kept up to date, so that an edit made in another program shows here. */
function useFolder(): { listing?: Listing; jobs: Job[]; lost: Fault[]; refresh(): Promise<void> } {
  const [listing, setListing] = useState<Listing>();
  const [jobs, setJobs] = useState<Job[]>([]);
  const [lost, setLost] = useState<Fault[]>([]);
  const asked = useRef(0);
  const isRunning = jobs[0]?.status === "running";
  const load = useCallback(async (isProgressEnough: boolean) => {
    const turn = ++asked.current;
    try {
      // Runs first, so that a finished run's result is in the listing.
      const all = await runs.all();
      const fresh = isProgressEnough && all[0]?.status === "running" ? undefined : await call("list", {});
      // A folder opens on the study that was run last.
      const study = fresh?.results.find(({ kind }) => kind === "assessment")?.source;
      if (study && sessionStorage.getItem("study") === null) keep("study", study);
      if (fresh) setListing(unlessSame(fresh));
      if (turn === asked.current) setJobs(unlessSame(all));
      setLost(unlessSame<Fault[]>([]));
    } catch (error) {
      setLost(faultsIn(error));
    }
  }, []);
  const refresh = useCallback(() => load(false), [load]);
  useEffect(() => {
    let [isOver, ticks] = [false, 0];
    const tick = async (): Promise<void> => {
      if (!document.hidden || ticks === 0) await load(isRunning && ticks % 10 > 0);
      ticks++;
      setTimeout(() => isOver || tick(), isRunning ? POLL_MS.running : POLL_MS.idle);
    };
    tick();
    window.addEventListener("focus", refresh);
    return () => {
      isOver = true;
      window.removeEventListener("focus", refresh);
    };
  }, [load, refresh, isRunning]);
  return { listing, jobs, lost, refresh };
}

export function App(): ReactNode {
  const [lang, setLang] = useKept<Lang>("lang", SERVED_LANG);
  const [screen, setScreen] = useKept<Screen>("screen", "start");
  const { listing, jobs, lost, refresh } = useFolder();
  const [faults, setFaults] = useState<Fault[]>([]);
  const say = sayer(lang);
  const bench = useMemo((): Bench | undefined => {
    const attempt: Bench["attempt"] = async (work) => {
      setFaults([]);
      await work().catch((error) => setFaults(faultsIn(error)));
      await refresh();
    };
    const run: Bench["run"] = (request) => attempt(() => runs.start(request, lang));
    return listing && { lang, listing, jobs, say: sayer(lang), refresh, attempt, run };
  }, [lang, listing, jobs, refresh]);
  const newest = listing?.results.find(({ kind }) => kind === "assessment")?.path;
  useEffect(() => {
    // The map's code and threads get ready while another screen is read.
    if (newest === undefined) return;
    const asked = { path: newest, scenario: { levers: {}, off: [] } };
    Promise.allSettled([loadMap(), call("map", asked), call("whatIf", asked)]);
  }, [newest]);
  useEffect(() => {
    document.documentElement.lang = lang === "zh" ? "zh-CN" : "en";
    document.title = listing ? `${listing.name} · Windworth` : "Windworth";
  }, [lang, listing]);

  return (
    <BenchContext value={bench}>
      <header className="top">
        <img src="icon.svg" alt="" width="22" height="22" />
        <strong>Windworth</strong>
        <nav aria-label={say("Screens", "页面")}>
          {(Object.keys(SCREENS) as Screen[]).map((id) => (
            <button
              key={id}
              type="button"
              aria-current={id === screen ? "page" : undefined}
              onClick={() => setScreen(id)}
            >
              {SCREENS[id][0][lang]}
            </button>
          ))}
        </nav>
        {bench && <RunStatus />}
        {bench && <FolderName />}
        <button type="button" lang={say("zh-CN", "en")} onClick={() => setLang(lang === "zh" ? "en" : "zh")}>
          {say("中文", "English")}
        </button>
      </header>
      <div className="alerts">
        <Faults faults={lost} lang={lang} />
        <Faults faults={lost.length ? [] : faults} lang={lang} onClose={() => setFaults([])} />
      </div>
      {bench && (
        <Uploads>
          <Boundary key={screen} lang={lang}>
            <Suspense>{SCREENS[screen][1]}</Suspense>
          </Boundary>
        </Uploads>
      )}
    </BenchContext>
  );
}

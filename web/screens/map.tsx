import { type ReactNode, useCallback, useState } from "react";
import type { ResultEntry } from "../../src/server/protocol.ts";
import type { Scenario } from "../../src/server/requests.ts";
import { call } from "../api.ts";
import { remember } from "../forms/document.ts";
import { BlankMap } from "../map/blank.tsx";
import { MapPane } from "../map/pane.tsx";
import { LimitSwitches, Slider } from "../map/panel.tsx";
import { byPath, Select } from "../parts/controls.tsx";
import { Empty, Faults, Warnings } from "../parts/notices.tsx";
import { SaveAsOption } from "../parts/options.tsx";
import { Figures } from "../parts/result.tsx";
import { RunButton, RunFaults, useJob } from "../parts/runs.tsx";
import { resultOf } from "../paths.ts";
import { keep, show, useBench, useCall, useChoice, useKept } from "../state.ts";

const AS_RUN: Scenario = { levers: {}, off: [] };

function Explorer({ result, head }: { result: ResultEntry; head: ReactNode }): ReactNode {
  const { say, lang, attempt, run, jobs } = useBench();
  const { path, source: study, isStale, changedMs } = result;
  const [wanted, setScenario] = useKept(`scenario ${path} ${changedMs}`, AS_RUN);
  const [alone, setAlone] = useState<number>();
  const scenario = isStale ? AS_RUN : wanted;
  const facts = useCall("map", { path });
  const { answer, faults, isBusy } = useCall("whatIf", { path, scenario });
  // Opening a result for what-ifs checks every input, so the map is drawn first.
  const [isDrawn, setDrawn] = useState(false);
  const onDrawn = useCallback(() => setDrawn(true), []);
  const levers = useCall("levers", (isDrawn || faults.length > 0) && !isStale ? { path } : undefined);
  const isMoved = scenario.off.length + Object.keys(scenario.levers).length > 0;
  const adopt = async (source: string): Promise<void> => {
    const { before, ...after } = await call("adopt", { path, study: source, scenario }, lang);
    remember({ ...after, ...before }, after);
    await run({ action: "assess", path: source });
  };
  const find = async (source: string, key: "sites" | "projects"): Promise<void> => {
    const { data } = await call("open", { path: source });
    if (!data?.[key]) await call("edit", { path: source, edits: [{ key: [key], value: true }] });
    await run({ action: "assess", path: source });
  };
  const finder = (source: string, key: "sites" | "projects", label: string): ReactNode => (
    <button type="button" disabled={jobs[0]?.status === "running"} onClick={() => attempt(() => find(source, key))}>
      {label}
    </button>
  );
  return (
    <>
      <aside className="side">
        {head}
        <div className="form" aria-busy={isBusy}>
          <RunFaults action="assess" source={study ?? undefined} />
          <Faults faults={[...facts.faults, ...faults, ...levers.faults]} lang={lang} />
          {isStale && jobs[0]?.status !== "running" && (
            <p className="notice warning">
              {say(
                "The study or its files have changed since this result. Run it again to use the sliders.",
                "此结果之后，评估或其数据已有改动。请重新计算后再使用滑块。",
              )}
            </p>
          )}
          {answer && <Figures figures={answer.figures} />}
          {answer?.cautions.map((caution) => (
            <p key={caution} className="notice warning">
              {caution}
            </p>
          ))}
          {answer && <Warnings warnings={answer.warnings} />}
          {!isStale && (
            <div className="row heading">
              <h3>{say("What if", "情景分析")}</h3>
              <button type="button" className="quiet" disabled={!isMoved} onClick={() => setScenario(AS_RUN)}>
                {say("Reset", "复位")}
              </button>
            </div>
          )}
          {levers.isBusy && !levers.answer && (
            <p className="note">{say("Checking that no input has changed…", "正在核对输入文件是否有改动…")}</p>
          )}
          {levers.answer?.length === 0 && (
            <p className="note">
              {say("Give the study a tariff to get the sliders.", "在评估中给出电价后，即可使用滑块。")}
            </p>
          )}
          {levers.answer?.map((lever) => (
            <Slider key={lever.name} lever={lever} scenario={scenario} onChange={setScenario} />
          ))}
          {facts.answer && facts.answer.limits.length > 0 && (
            <>
              <h3 className="heading">{say("Limits", "限制性因素")}</h3>
              <LimitSwitches
                limits={facts.answer.limits}
                scenario={scenario}
                onChange={setScenario}
                isLocked={!levers.answer}
                alone={alone}
                onAlone={setAlone}
              />
            </>
          )}
          {facts.answer?.grid && study && !isMoved && (
            <div className="row heading">
              {!facts.answer.hasSites && finder(study, "sites", say("Find sites", "识别场址"))}
              {!facts.answer.hasProjects &&
                facts.answer.hasWind &&
                finder(study, "projects", say("Find projects", "划分项目"))}
            </div>
          )}
        </div>
        {isMoved && study && (
          <footer className="stack">
            <p className="note">
              {say("The reports and the sites are still those of the run.", "报告和场址仍为上次计算的结果。")}
            </p>
            <SaveAsOption source={study} choice="study" disabled={jobs[0]?.status === "running"} apply={adopt}>
              {say("Save as a new option, and run", "另存为新方案并计算")}
            </SaveAsOption>
          </footer>
        )}
      </aside>
      {facts.answer && answer && (
        <MapPane {...{ result, scenario, answer, alone, isDrawn, onDrawn }} facts={facts.answer} onAlone={setAlone} />
      )}
    </>
  );
}

export default function MapScreen(): ReactNode {
  const { say, listing } = useBench();
  const studies = listing.documents.filter(({ kind }) => kind === "study");
  // A result whose study is elsewhere can still be looked at.
  const orphans = listing.results.filter(({ kind, source }) => kind === "assessment" && source === null);
  const choices = [...studies, ...orphans];
  const chosen = useChoice("study", choices);
  const study = studies.find((one) => one === chosen)?.path;
  const result = study ? resultOf(listing, study, "assessment") : orphans.find((one) => one === chosen);
  const isRunning = useJob("assess", study)?.status === "running";
  if (!chosen && listing.data.length > 0) return <BlankMap study={undefined} />;
  if (!chosen) {
    return (
      <Empty
        title={say("No study yet", "尚无评估")}
        text={say("Give a file the role of region, or try an example.", "请先把一个文件指定为评估区域，或试用示例。")}
      >
        <button type="button" className="primary" onClick={() => show("start")}>
          {say("Go to Start", "前往“开始”")}
        </button>
      </Empty>
    );
  }
  const head = (
    <header className="row">
      <Select
        label={say("Study", "评估")}
        value={chosen.path}
        choices={byPath(choices)}
        onChange={(path) => keep("study", path)}
      />
      <RunButton request={study ? { action: "assess", path: study } : undefined} isPrimary={!result || result.isStale}>
        {result ? say("Run again", "重新计算") : say("Run", "开始计算")}
      </RunButton>
    </header>
  );
  return (
    <div className="split narrow">
      {result ? (
        <Explorer key={`${result.path} ${result.changedMs}`} result={result} head={head} />
      ) : (
        <>
          <aside className="side">
            {head}
            <div className="form">
              <RunFaults action="assess" source={study} />
            </div>
          </aside>
          {isRunning ? (
            <Empty
              title={say("Working…", "正在计算…")}
              text={say(
                "The map appears here when the run ends. The other screens work meanwhile.",
                "计算结束后，地图将显示在这里。其间可照常使用其他页面。",
              )}
            />
          ) : (
            <BlankMap study={study} />
          )}
        </>
      )}
    </div>
  );
}

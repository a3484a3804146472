import type { ReactNode } from "react";
import { call } from "../api.ts";
import { useDocument, valueAt } from "../forms/document.ts";
import { Editor } from "../forms/editor.tsx";
import { labelAt } from "../forms/labels.ts";
import { byPath, type Choices, ExampleButton, Select, TextBox, Tick } from "../parts/controls.tsx";
import { NextSteps } from "../parts/next-steps.tsx";
import { Empty } from "../parts/notices.tsx";
import { Result } from "../parts/result.tsx";
import { RunButton, RunFaults } from "../parts/runs.tsx";
import { stampOf } from "../paths.ts";
import { keep, useBench, useCall, useChoice, useKept } from "../state.ts";

const COMMON = ["name", "licenceYears", "stepsPerYear", "riskFreeRate"];
const WIND = [
  "tree.volatility",
  "payoff.project",
  "payoff.npv",
  "payoff.priceTrendPerYear",
  "payoff.investmentFallPerYear",
  "payoff.mechanismOfferYears",
];
const SWEEPS = {
  additive: [
    ["tree.sigma", "200, 400, 800"],
    ["tree.drift", "0, 200, 400"],
    ["tree.start", "34000, 36000"],
  ],
  multiplicative: [
    ["tree.volatility", "5%, 10%, 20%"],
    ["riskFreeRate", "4%, 6%, 8%"],
  ],
};

export function TimingScreen(): ReactNode {
  const { say, lang, listing, attempt } = useBench();
  const [cases, projects] = ["timing", "project"].map((wanted) =>
    listing.documents.filter(({ kind }) => kind === wanted),
  );
  const path = useChoice("timing", cases)?.path;
  const editing = useDocument(path);
  const [wanted, setWanted] = useKept(`studies ${path}`, { licence: true, cap: false, key: "", values: "" });
  const [payoff, tree] = ["payoff", "tree"].map((group) => valueAt(editing?.file.data, [group, "kind"]));
  const canWait = payoff === "windProject" || Boolean(valueAt(editing?.file.data, ["licenceYears"]));
  const sweeps = SWEEPS[tree === "additive" ? tree : "multiplicative"];
  const sweep = sweeps.find(([key]) => key === wanted.key);
  const studies = {
    study: [...(wanted.licence && canWait ? ["licence"] : []), ...(wanted.cap && payoff === "market" ? ["cap"] : [])],
    sweep: sweep ? [`${sweep[0]}=${(wanted.values.trim() || sweep[1]).replace(/\s/g, "")}`] : [],
  };
  const asked = useCall(
    "timing",
    editing && { path: editing.file.path, ...studies },
    `${editing?.file.version} ${stampOf({ ...listing, documents: listing.documents.filter(({ kind }) => kind !== "timing") })}`,
  );
  const create = (from: string): Promise<void> =>
    attempt(async () => keep("timing", (await call("create", { kind: "timing", from }, lang)).path));
  const fromProject = projects.length > 0 && (
    <Select
      label={say("New case", "新建")}
      value=""
      choices={[["", say("Choose a project…", "选择项目…")], ...byPath(projects)]}
      onChange={create}
    />
  );
  if (!path) {
    return (
      <Empty
        title={say("Build now, or wait?", "立即投资，还是等待？")}
        text={say(
          "Start from a project, or from the examples: a wind project, and a plant in the South China market.",
          "可从一个项目开始，或使用示例：一个风电项目和南方电力市场中的一个电源。",
        )}
      >
        {fromProject}
        <ExampleButton name="timing" choice="timing" />
      </Empty>
    );
  }
  const keys: Choices = [
    ["", say("Nothing", "不变动")],
    ...sweeps.map(([key]) => [key, labelAt(editing?.schema, key, lang)] as const),
  ];
  return (
    <div className="split">
      <aside className="side">
        <header className="row">
          <Select
            label={say("Case", "方案")}
            value={path}
            choices={byPath(cases)}
            onChange={(one) => keep("timing", one)}
          />
        </header>
        <Editor editing={editing} main={[...COMMON, ...(payoff === "windProject" ? WIND : ["tree", "payoff"])]} />
        <footer className="stack">
          {canWait && (
            <div className="row wrap">
              <b>{say("Policy curves", "政策曲线")}</b>
              <Tick isOn={wanted.licence} onChange={(licence) => setWanted({ ...wanted, licence })}>
                {say("Licence term", "核准有效期")}
              </Tick>
              {payoff === "market" && (
                <Tick isOn={wanted.cap} onChange={(cap) => setWanted({ ...wanted, cap })}>
                  {say("Price cap", "价格上限")}
                </Tick>
              )}
            </div>
          )}
          {canWait && (
            <Select
              label={say("Also vary", "另外变动")}
              value={sweep?.[0] ?? ""}
              choices={keys}
              onChange={(key) => setWanted({ ...wanted, key, values: "" })}
            />
          )}
          {canWait && sweep && (
            <TextBox
              label={say("Over", "取值")}
              value={wanted.values}
              placeholder={sweep[1]}
              onChange={(values) => setWanted({ ...wanted, values })}
            />
          )}
          {fromProject}
          <RunButton request={{ action: "timing", path, ...studies }} isPrimary>
            {say("Write the report", "生成报告")}
          </RunButton>
        </footer>
      </aside>
      <section className="sheet">
        {payoff === "windProject" && <NextSteps path={path} steps={["farm", "market", "project"]} />}
        <RunFaults action="timing" source={path} />
        <Result name="timing" asked={asked} />
      </section>
    </div>
  );
}

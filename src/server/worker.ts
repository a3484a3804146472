// The entry of the workbench's threads. Each call loads only the code that it needs.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { Lang } from "../base/messages/text.ts";
import { keepScratchIn } from "../formats/scratch-folder.ts";
import { keepLinkedRuns } from "../jobs/finance/kept-links.ts";
import { Folder } from "./folder.ts";
import { inputCalls } from "./input-calls.ts";
import { toolCalls } from "./map/tool-calls.ts";
import { plainAnswer, plainFaults } from "./plain.ts";
import type { Answers } from "./protocol.ts";
import type { CallName, Request, RunRequest } from "./requests.ts";
import type { Order, Reply } from "./threads.ts";

const port = parentPort as MessagePort;
const folder = new Folder(workerData);
keepScratchIn(folder.root);
keepLinkedRuns();
const controller = new AbortController();

const documents = () => import("./documents.ts");
const starters = () => import("./starters.ts");
const scene = () => import("./farm/scene.ts");
const create = () => import("./chain/create.ts");
const whatIf = () => import("./map/what-if.ts");

const CALLS: { [Name in CallName]: (request: Request<Name>, lang: Lang) => Promise<Answers[Name]> } = {
  ...inputCalls(folder),
  ...toolCalls(folder),
  list: async () => (await import("./listing.ts")).listFolder(folder),
  schema: async ({ kind }) => (await documents()).formSchema(kind),
  open: async ({ path }) => (await documents()).openDocument(folder, path),
  edit: async (request) => (await documents()).editDocument(folder, request),
  save: async (request) => (await documents()).saveDocument(folder, request),
  create: async (request, lang) => (await starters()).createDocument(folder, request, lang),
  example: async ({ name }, lang) => (await starters()).writeExample(folder, name, lang),
  inspect: async (request, lang) => (await import("./views/data-file.ts")).fileFacts(folder, request, lang),
  preview: async (request) => (await import("./map/preview.ts")).previewOf(folder, request),
  result: async ({ path }, lang) => (await import("./views/saved.ts")).savedView(folder, path, lang),
  project: async (request, lang) => (await import("./views/project.ts")).projectView(folder, request, lang),
  columns: async (request) => (await import("./views/estimate.ts")).columnsOf(folder, request),
  factors: async ({ model }, lang) => (await import("./views/estimate.ts")).factorFields(folder, model, lang),
  predict: async (request, lang) => (await import("./views/estimate.ts")).livePrediction(folder, request, lang),
  timing: async (request, lang) => (await import("./views/timing.ts")).liveTiming(folder, request, lang),
  mast: async (request, lang) => (await import("./views/mast.ts")).mastView(folder, request, lang),
  overrule: async (request, lang) => (await import("./own-log.ts")).overrule(folder, request, lang),
  map: async ({ path }, lang) => (await import("./map/facts.ts")).mapFacts(folder, path, lang),
  levers: async ({ path }, lang) => (await whatIf()).leversFor(folder, path, lang),
  whatIf: async (request, lang) => (await whatIf()).mapAnswer(folder, request, lang),
  scenario: async (request, lang) => (await whatIf()).scenarioView(folder, request, lang),
  adopt: async (request, lang) => (await whatIf()).adopt(folder, request, lang),
  place: async (request, lang) => (await import("./map/place.ts")).placeAt(folder, request, lang),
  tile: async (request) => (await import("./map/tiles.ts")).mapTile(folder, request),
  relief: async (request) => (await import("./map/relief.ts")).reliefTile(folder, request),
  overlays: async (request) => (await import("./map/overlays.ts")).overlaysOf(folder, request),
  sites: async ({ path }, lang) => (await import("./map/sites.ts")).siteLayer(folder, path, lang),
  openSite: async (request, lang) => (await import("./map/sites.ts")).openSite(folder, request, lang),
  projects: async ({ path }, lang) => (await import("./map/projects.ts")).projectLayer(folder, path, lang),
  copyProject: async (request) => (await import("./chain/copy-out.ts")).copyProject(folder, request),
  farm: async ({ path }, lang) => (await import("./views/farm.ts")).farmView(folder, path, lang),
  farmScene: async ({ path }, lang) => (await scene()).farmScene(folder, path, lang),
  farmGround: async ({ path }, lang) => (await import("./farm/ground.ts")).farmGround(folder, path, lang),
  farmTry: async (request, lang) => (await scene()).tryMove(folder, request, lang),
  farmEdit: async (request, lang) => (await import("./farm/edit.ts")).editFarm(folder, request, lang),
  farmProposal: async (request, lang) => (await import("./farm/proposal.ts")).proposalOf(folder, request, lang),
  market: async ({ path }, lang) => (await import("./views/market.ts")).marketView(folder, path, lang),
  series: async (request) => (await import("./views/market.ts")).seriesChoices(folder, request),
  newFarm: async (request, lang) => (await create()).newFarm(folder, request, lang),
  newMarket: async (request, lang) => (await create()).newMarket(folder, request, lang),
  follow: async (request, lang) => (await create()).follow(folder, request, lang),
};

async function answer({ id, name, request, lang }: Exclude<Order, "abort">): Promise<unknown> {
  if (name !== "run") return CALLS[name](request as never, lang);
  return (await import("./runs.ts")).run(folder, request as RunRequest, {
    lang,
    signal: controller.signal,
    onProgress: (progress) => port.postMessage({ id, progress } satisfies Reply),
  });
}

let last = Promise.resolve();
port.on("message", (order: Order) => {
  if (order === "abort") return controller.abort();
  last = last.then(async () => {
    try {
      const plain = await plainAnswer(folder, order.request, await answer(order));
      port.postMessage({ id: order.id, json: JSON.stringify(plain ?? null) } satisfies Reply);
    } catch (error) {
      port.postMessage({ id: order.id, faults: await plainFaults(folder, order.request, error) } satisfies Reply);
    }
  });
});

import type { Lang } from "../base/messages/text.ts";
import type { Folder } from "./folder.ts";
import type { InputAnswers } from "./input-protocol.ts";
import type { InputRequest } from "./input-requests.ts";

type Calls = { [Name in keyof InputAnswers]: (request: InputRequest<Name>, lang: Lang) => Promise<InputAnswers[Name]> };

const options = () => import("./options.ts");
const bin = () => import("./bin.ts");

export function inputCalls(folder: Folder): Calls {
  return {
    copy: async (request) => (await options()).copyInput(folder, request),
    rename: async (request) => (await options()).renameInput(folder, request),
    ties: async ({ path }) => (await options()).tiesOf(folder, path),
    remove: async ({ path }) => (await bin()).removeInput(folder, path),
    removed: async () => (await bin()).removedInputs(folder),
    restore: async ({ id }) => (await bin()).restoreInput(folder, id),
    compare: async ({ paths }, lang) => (await import("./views/comparison.ts")).comparisonView(folder, paths, lang),
    newMast: async (request, lang) => (await import("./starters.ts")).createMast(folder, request, lang),
    values: async (request) => (await import("./map/layer-values.ts")).valuesOf(folder, request),
    classes: async (request) => (await import("./map/layer-values.ts")).classesOf(folder, request),
  };
}

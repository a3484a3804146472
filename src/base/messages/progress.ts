import { type Text, t } from "./text.ts";

const STAGES = {
  masts: t("Reading measurements", "读取测风数据"),
  atlases: t("Reading atlases", "读取图谱"),
  flow: t("Simulating flow", "模拟流场"),
  farms: t("Classing built farms", "统计已建风电场"),
  limits: t("Drawing limits", "绘制限制区"),
  land: t("Classing land", "统计土地"),
  samples: t("Reading sample areas", "读取样方"),
  sites: t("Writing sites", "写出场址"),
  projects: t("Forming projects", "划分项目"),
  wakes: t("Computing wakes", "计算尾流"),
  layout: t("Placing turbines", "优化机位"),
  battery: t("Dispatching the battery", "储能调度"),
};

export interface Progress {
  stage: keyof typeof STAGES;
  done: number;
  total: number;
}

/** What a run is doing. When one of its last stages is through, what remains is to write. */
export function activityOf({ stage, done, total }: Progress): Text {
  const isLast = done === total && ["land", "sites", "layout"].includes(stage);
  return isLast ? t("Writing the result", "生成成果") : STAGES[stage];
}

/** How a caller watches and ends a long run. */
export interface Hooks {
  onProgress?: (progress: Progress) => void;
  /** Ends the run early, and leaves any earlier result as it was. */
  signal?: AbortSignal;
}

/** Reports progress, lets waiting events in, and throws if the run was ended. */
export async function checkpoint({ onProgress, signal }: Hooks, progress: Progress): Promise<void> {
  onProgress?.(progress);
  await new Promise((resume) => setTimeout(resume));
  signal?.throwIfAborted();
}

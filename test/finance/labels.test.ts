import { expect, test } from "vitest";
import { glossaryOf, stepsOf } from "../../src/base/schema/labels.ts";
import { inputGroups } from "../../src/jobs/finance/report/workbook/inputs.ts";
import { projectSchema } from "../../src/jobs/finance/schema.ts";
import { INTRICATE, PHASED, PLAIN } from "../support/projects.ts";

/** These are called by their item, their year or their kind of price. */
const NAMED_OTHERWISE = /\.\d|^costs\..*\.(perKw|wan)$|^revenue\.tariffPerKwh$/;

test.each(["en", "zh"])("a report's terms bear the labels of the form, in %s", (lang) => {
  const lines = [PLAIN, INTRICATE, PHASED]
    .flatMap((project) => inputGroups(projectSchema.parse(project)))
    .flatMap((group) => group.lines)
    .filter(({ path }) => path.length > 0 && !NAMED_OTHERWISE.test(path.join(".")));
  const differing = lines.filter(({ path, label }) => {
    const onForm = stepsOf(glossaryOf(projectSchema).root, path).at(-1).term.label[lang];
    return !label[lang].toLowerCase().includes(onForm.toLowerCase());
  });
  expect([lines.length > 100, differing.map(({ id }) => id)]).toEqual([true, []]);
});

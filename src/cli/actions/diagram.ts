import { dagDiagram } from '../../diagram/dag-diagram.js';
import type { Diagram } from '../../diagram/diagram.js';
import { flowDiagram } from '../../diagram/flow-diagram.js';
import { chooseFormat, renderDiagram, type DiagramFormat } from '../../diagram/render.js';
import { loadDag } from '../../documents/dag.js';
import { InputError } from '../../support/errors.js';
import { writeWhole } from '../../support/files.js';
import { print } from '../terminal.js';

export interface DiagramOptions {
  format?: DiagramFormat;
  out?: string;
  group?: string;
  flow?: boolean;
}

export async function diagram(dagPath: string | undefined, options: DiagramOptions): Promise<void> {
  const format = chooseFormat(options);
  const text = await renderDiagram(await subjectOf(dagPath, options), format);
  if (options.out === undefined) return print(text.trimEnd());
  await writeWhole(options.out, text);
  print(`Wrote ${options.out}`);
}

async function subjectOf(dagPath: string | undefined, { flow = false, group }: DiagramOptions): Promise<Diagram> {
  if (flow === (dagPath !== undefined)) {
    throw new InputError('Give either a DAG file, such as out/dag.json, or --flow.');
  }
  if (dagPath !== undefined) return dagDiagram(await loadDag(dagPath), { group });
  const { generationFlow } = await import('../../../dags/generate-decision-dag.js');
  return flowDiagram(generationFlow);
}

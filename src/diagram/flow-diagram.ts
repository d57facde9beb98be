import type { DAG } from '../dagonizer/index.js';
import type { Arrow, Box, Diagram } from './diagram.js';

type Placement = DAG['nodes'][number];

export function flowDiagram(flow: DAG): Diagram {
  const keys = new Map(flow.nodes.map(({ name }, index) => [name, `s${index + 1}`]));
  const keyOf = (name: string | null): string => (name === null ? undefined : keys.get(name)) ?? 'stop';
  const steps = flow.nodes.map((step): Box => ({ key: keyOf(step.name), title: step.name, ...appearanceOf(step) }));
  const arrows = flow.nodes.flatMap((step): Arrow[] => {
    const from = keyOf(step.name);
    const routes = Object.entries(step.outputs);
    const outputsTo = (next: string | null): string[] => routes.filter(([, to]) => to === next).map(([name]) => name);
    const members = step['@type'] === 'ParallelNode' ? step.nodes : [];
    return [
      ...members.map((member) => ({ from, to: keyOf(member), dashed: true })),
      ...[...new Set(routes.map(([, next]) => next))].map((next) => ({
        from,
        to: keyOf(next),
        label: outputsTo(next).join(', '),
      })),
    ];
  });
  const end = (key: string, title: string): Box => ({ key, kind: 'end', title, details: [] });
  return {
    title: flow.name,
    direction: 'TB',
    boxes: [end('start', 'Start'), ...steps, end('stop', 'End')],
    arrows: [{ from: 'start', to: keyOf(flow.entrypoint) }, ...arrows],
  };
}

function appearanceOf(step: Placement): Pick<Box, 'kind' | 'details'> {
  switch (step['@type']) {
    case 'SingleNode':
      return { kind: 'values', details: [] };
    case 'ParallelNode':
      return { kind: 'component', details: ['runs its members at once'] };
    case 'FanOutNode':
      return { kind: 'component', details: [`runs ${step.node} for each of ${step.source}`] };
    case 'DeepDAGNode':
      return { kind: 'component', details: [`runs the flow ${step.dag}`] };
  }
}

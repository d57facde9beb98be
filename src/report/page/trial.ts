import { resolveBuilding, type BuildingResult } from '../../apply/building.js';
import type { Witness } from '../../check/findings.js';
import { TRIAL_DATA_ID, type TrialData, type TrialInput } from '../trial-data.js';
import { buildingFrom, type Entered } from './trial-building.js';
import { TrialView } from './trial-view.js';

type Control = HTMLInputElement | HTMLSelectElement;

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

export function setUpTrial(): void {
  const data = JSON.parse(element(TRIAL_DATA_ID).textContent) as TrialData;
  const form = element('trial-form') as HTMLFormElement;
  const control = (name: string): Control => form.elements.namedItem(name) as Control;
  const view = new TrialView(data);
  let shown: BuildingResult | undefined;
  /** What a change is measured against: the building before the edit in hand, not before its last keystroke. */
  let before: BuildingResult | undefined;
  let editing: EventTarget | null = null;

  /** A finding's witness brings its own draws, in place of those of an id. */
  function show(witness?: Witness): void {
    const entered = data.inputs.map((input, index) => valueOf(input, control(`field${index}`).value));
    const building = buildingFrom(data, control('id').value.trim(), entered);
    shown = witness
      ? resolveBuilding(data.dag, { ...building, fields: witness }, { ...data.options, draws: false })
      : resolveBuilding(data.dag, building, data.options);
    element('trial-changes').innerHTML = view.changes(shown, before, witness !== undefined).markup;
    element('trial-result').innerHTML = view.result(shown, before).markup;
  }

  function startAfresh(witness?: Witness): void {
    [before, editing] = [undefined, null];
    show(witness);
  }

  form.addEventListener('input', ({ target }) => {
    if (target !== editing || target instanceof HTMLSelectElement) [before, editing] = [shown, target];
    show();
  });
  form.addEventListener('change', () => (editing = null));
  form.addEventListener('submit', (event) => event.preventDefault());
  // The controls still hold their old values while this event is handled.
  form.addEventListener('reset', () => setTimeout(() => startAfresh()));
  for (const button of document.querySelectorAll<HTMLElement>('[data-witness]')) {
    button.addEventListener('click', () => {
      const witness = JSON.parse(button.dataset.witness ?? '{}') as Witness;
      data.inputs.forEach((input, index) => (control(`field${index}`).value = textFor(input, witness)));
      startAfresh(witness);
      form.querySelector<Control>('input, select')?.focus({ preventScroll: true });
      element('try').scrollIntoView();
    });
  }
  show();
}

function valueOf({ field_type: type, categories = [] }: TrialInput, text: string): Entered {
  if (text.trim() === '') return null;
  if (type === 'categorical') return categories[Number(text)] ?? null;
  return type === 'numeric' ? Number(text) : text.trim();
}

function textFor({ name, field_type: type, categories = [] }: TrialInput, witness: Witness): string {
  if (!Object.hasOwn(witness, name)) return '';
  return String(type === 'categorical' ? categories.indexOf(String(witness[name])) : witness[name]);
}

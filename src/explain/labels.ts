import type { Parameter } from '../target/types.js';

const NAMED = new Map(
  Object.entries({
    HeatingSetpointBase: 'Heating setpoint',
    HeatingSetpointSetback: 'Heating setback',
    CoolingSetpointSetback: 'Cooling setback',
    NightSetback: 'Setback used at night',
    WeekendSetback: 'Setback used at weekends',
    SummerSetback: 'Setback used in summer',
    HeatingSystemCOP: 'Heating efficiency',
    CoolingSystemCOP: 'Cooling efficiency',
    HeatingDistributionCOP: 'Heating distribution efficiency',
    CoolingDistributionCOP: 'Cooling distribution efficiency',
    VentFlowRatePerPerson: 'Fresh air per person',
    VentFlowRatePerArea: 'Fresh air per floor area',
    VentProvider: 'Ventilation',
    VentHRV: 'Heat recovery',
    VentEconomizer: 'Economizer',
    VentDCV: 'Demand-controlled ventilation',
    DHWFlowRatePerPerson: 'Hot water use',
    DHWFuel: 'Hot water fuel',
    DHWSystemCOP: 'Water heater efficiency',
    DHWDistributionCOP: 'Hot water distribution efficiency',
    InfiltrationACH: 'Air leakage',
    WindowUValue: 'Window U-value',
    WindowSHGF: 'Window solar heat gain',
    WindowTVis: 'Window light transmittance',
    WWR: 'Window-to-wall ratio',
    F2FHeight: 'Storey height',
    NFloors: 'Storeys',
    EPWURI: 'Weather file',
  }),
);

/** Rewrites for the families of names that follow a pattern, once their words are apart. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/^facade/, 'wall'],
  [/structural system$/, 'structure'],
  [/insulation rvalue$/, 'insulation'],
  [/rvalue$/, 'R-value'],
  [/ base$/, ' at night'],
  [/ aminterp$/, ' in the morning'],
  [/ lunch interp$/, ' at midday'],
  [/ pminterp$/, ' in the evening'],
  [/ peak interp$/, ' peak'],
];

const UNITS = new Map(
  Object.entries({ degC: '°C', deg: '°', '1/h': 'ACH', year: '', fraction: '', ratio: '', storeys: '' }),
);

export function sentenceCase(text: string): string {
  return text.replace(/^./u, (letter) => letter.toUpperCase());
}

/** "Air leakage" for InfiltrationACH. */
export function parameterLabel(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
  return NAMED.get(name) ?? sentenceCase(PHRASES.reduce((text, [from, to]) => text.replace(from, to), words));
}

/** Empty for a pure number. */
export function unitLabel(unit = ''): string {
  return UNITS.get(unit) ?? unit.replace(/(m|ft)2/g, '$1²').replace(/m3/g, 'm³');
}

/** A value as the results hold it, never rounded. */
export function valueText(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? 'missing');
}

export function withUnit(value: unknown, parameter: Pick<Parameter, 'unit'> | undefined): string {
  const unit = typeof value === 'number' ? unitLabel(parameter?.unit) : '';
  return `${valueText(value)}${unit === '' || unit === '°' ? '' : ' '}${unit}`;
}

/** Why a node uses a component; nothing where its description only repeats the component's name. */
export function ownReason(node: { description: string }, component: { name: string } | undefined): string | undefined {
  const isEcho = component === undefined || node.description.replace(/\.$/, '') === component.name;
  return isEcho || node.description === '' ? undefined : node.description;
}

/** "Natural gas" for NaturalGas, "Light gauge steel" for light_gauge_steel. */
export function choiceLabel(value: string): string {
  const words = value.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`).replaceAll('_', ' ');
  return sentenceCase(words.replace(/\b(cmu|sip|icf|aac)\b/, (acronym) => acronym.toUpperCase()));
}

import { askHours, type Hours } from '../uses.js';
import type { Topic } from './topic.js';

const LOADS = ['Equipment', 'Lighting', 'Occupancy'] as const;
const POINTS = ['Base', 'AMInterp', 'LunchInterp', 'PMInterp', 'WeekendPeakInterp', 'SummerPeakInterp'];

type Load = (typeof LOADS)[number];
type Shape = readonly [base: number, morning: number, lunch: number, evening: number, weekend: number, summer: number];

const SCHEDULES: Readonly<Record<Hours, { reason: string } & Record<Load, Shape>>> = {
  home: {
    reason:
      "FlatModel's day always peaks in working hours, so a home's occupancy is kept nearly flat, and its loads are scaled to the right annual mean",
    Equipment: [0.6, 0.8, 1, 1, 1, 1],
    Lighting: [0.15, 0.8, 0.5, 1, 1, 0.7],
    Occupancy: [0.9, 1, 0, 1, 1, 1],
  },
  office: {
    reason: 'weekday working hours, with standby loads at night and little use at weekends',
    Equipment: [0.35, 0.4, 0.9, 0.2, 0.1, 1],
    Lighting: [0.1, 0.4, 0.9, 0.3, 0.15, 1],
    Occupancy: [0, 0.3, 0.6, 0.1, 0.1, 1],
  },
  school: {
    reason: 'weekday teaching, with little use at weekends and in the summer',
    Equipment: [0.3, 0.5, 1, 0.1, 0.05, 0.4],
    Lighting: [0.1, 0.5, 1, 0.2, 0.05, 0.4],
    Occupancy: [0, 0.4, 0.9, 0.1, 0.05, 0.25],
  },
  shop: {
    reason: 'open by day and in the evening, seven days a week',
    Equipment: [0.25, 0.4, 1, 0.7, 0.9, 1],
    Lighting: [0.1, 0.3, 1, 0.7, 0.9, 1],
    Occupancy: [0, 0.15, 1, 0.6, 0.9, 1],
  },
  lodging: {
    reason: 'in use day and night; FlatModel cannot make nights busier than days, so the day is kept nearly flat',
    Equipment: [0.6, 1, 0.6, 1, 1, 1],
    Lighting: [0.35, 0.8, 0.3, 1, 1, 1],
    Occupancy: [0.85, 1, 0, 1, 1, 1],
  },
  hospital: {
    reason: 'running round the clock, and busiest on weekdays',
    Equipment: [0.55, 0.6, 1, 0.4, 0.5, 1],
    Lighting: [0.45, 0.6, 1, 0.4, 0.5, 1],
    Occupancy: [0.4, 0.5, 0.9, 0.3, 0.4, 1],
  },
};

/** The annual mean of a schedule, as FlatModel reads it: 7 hours at the peak, 3 + 2 + 3 between, and 9 at the base. */
export function scheduleMean(hours: Hours, load: Load): number {
  const [base, morning, lunch, evening, weekend, summer] = SCHEDULES[hours][load];
  const day = (7 + 3 * morning + 2 * lunch + 3 * evening) / 24;
  return base + (1 - base) * day * ((5 + 2 * weekend) / 7) * ((273 + 92 * summer) / 365);
}

export const schedules: Topic = {
  id: 'hours',
  title: 'Schedules',
  parameters: LOADS.flatMap((load) => POINTS.map((point) => load + point)),
  roles: ['building_type'],
  decide(building) {
    const hours = askHours(building);
    const schedule = SCHEDULES[hours];
    const values = LOADS.flatMap((load) =>
      schedule[load].map((value, point) => [load + POINTS[point], value] as const),
    );
    return { name: hours, reason: `Assumption: ${schedule.reason}.`, values: Object.fromEntries(values) };
  },
};

// Writes examples/millbrook/buildings.csv: a synthetic assessor roll for an invented town, with a real roll's faults.
import { writeFileSync } from 'node:fs';

let seed = 2024;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const between = (low, high) => Math.round(low + random() * (high - low));

function pick(weighted) {
  let left = random() * weighted.reduce((sum, [, weight]) => sum + weight, 0);
  return weighted.find(([, weight]) => (left -= weight) < 0)[0];
}
const oneOf = (weights) => pick(Object.entries(weights));

// prettier-ignore
const USES = [
  [{ name: 'Single Family', area: [950, 3200], storeys: { 1: 30, 1.5: 20, 2: 42, 2.5: 8 } }, 62],
  [{ name: 'Two Family', area: [1900, 3600], storeys: { 2: 70, 2.5: 30 } }, 13],
  [{ name: 'Three Family', area: [3000, 4600], storeys: { 3: 1 } }, 8],
  [{ name: 'Townhouse', area: [1100, 2000], storeys: { 2: 80, 3: 20 } }, 6],
  [{ name: 'Apartments 5+', area: [6000, 42000], storeys: { 3: 50, 4: 35, 5: 15 }, large: true }, 5],
  [{ name: 'Retail Store', area: [2500, 24000], storeys: { 1: 85, 2: 15 }, large: true }, 3],
  [{ name: 'Office', area: [4000, 38000], storeys: { 2: 60, 3: 40 }, large: true }, 2],
  [{ name: 'School', area: [35000, 90000], storeys: { 1: 30, 2: 70 }, large: true }, 1],
];
// prettier-ignore
const ERAS = [[[1840, 1939], 36], [[1940, 1969], 29], [[1970, 1999], 23], [[2000, 2023], 12]];

function building(index) {
  const use = pick(USES);
  const year = between(...pick(ERAS));
  const fuel = oneOf({ Gas: 52, Oil: year < 1980 ? 36 : 12, Electric: year < 1965 ? 4 : 20, Propane: 4 });
  const heat =
    fuel === 'Electric'
      ? oneOf({ 'Elec Baseboard': 6, 'Heat Pump': year < 2000 ? 2 : 14 })
      : oneOf({ 'Forced Air': year < 1950 ? 2 : 6, 'Hot Water': 5, Steam: year < 1945 ? 3 : 0 });
  const wall = oneOf({ Vinyl: 38, Clapboard: 22, 'Wood Shingle': 18, Brick: use.large ? 140 : 9, Stucco: 3 });
  return {
    PARCEL_ID: `${String(1 + Math.floor(index / 14)).padStart(3, '0')}-${String(1 + (index % 14) * 3).padStart(4, '0')}`,
    USE_DESC: use.name,
    YR_BUILT: random() < 0.05 ? 0 : year,
    LIVING_AREA_SF: random() < 0.01 ? '' : `"${between(...use.area).toLocaleString('en-US')}"`,
    STORIES: oneOf(use.storeys),
    EXT_WALL: random() < 0.06 ? wall.toUpperCase() : wall,
    HEAT_FUEL: oneOf({ [fuel]: 76, '': 18, NULL: 6 }),
    HEAT_TYPE: oneOf({ [heat]: 88, '': 12 }),
    CENTRAL_AC: oneOf({ Y: year < 1980 ? 2 : 7, N: 5 }),
    WEATHERIZED: oneOf({ Yes: year < 1990 ? 16 : 3, No: 34, '': 50 }),
    LAST_SALE_YR: between(Math.max(year, 1985), 2025),
    ASSESSED_VALUE: between(2800, 9400) * (use.large ? 700 : 100),
  };
}

const rows = Array.from({ length: 800 }, (_, index) => building(index));
const lines = [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(','));
writeFileSync(new URL('../examples/millbrook/buildings.csv', import.meta.url), `${lines.join('\n')}\n`);

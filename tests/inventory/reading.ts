import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openInventory } from '../../src/inventory/open-inventory.js';
import { scratch } from '../support/cli.js';

export function saved(content, name = 'buildings.csv') {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

export function csvText(rows, delimiter = ',') {
  const quoted = (cell) => (/["\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((row) => `${row.map((cell) => quoted(String(cell))).join(delimiter)}\n`).join('');
}

/** A CSV file from `{ column: cells }`. */
export function savedColumns(columns) {
  const lists = Object.values(columns);
  return saved(csvText([Object.keys(columns), ...lists[0].map((_, row) => lists.map((cells) => cells[row]))]));
}

/** A GeoJSON file of rectangles near the equator, from `[width, depth, properties]` in metres. */
export function savedRectangles(rectangles) {
  const features = rectangles.map(([width, depth, properties], index) => {
    const [west, east, north] = [index / 100, index / 100 + width / 111_319.5, depth / 110_574.3];
    const ring = [
      [west, 0],
      [east, 0],
      [east, north],
      [west, north],
      [west, 0],
    ];
    return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
  return saved(JSON.stringify({ type: 'FeatureCollection', features }), 'buildings.geojson');
}

/** Every building as one object of its id, fields, direct values and notes. */
export async function readAll(path, fieldSet, options) {
  const inventory = await openInventory(path, fieldSet, options);
  const rows = [];
  for await (const batch of inventory.batches()) {
    for (let row = 0; row < batch.length; row++) {
      const named = (names, columns) => Object.fromEntries(names.map((name, index) => [name, columns[index][row]]));
      rows.push({
        id: batch.ids[row],
        fields: named(inventory.fieldNames, batch.fields),
        direct: named(inventory.directNames, batch.direct),
        floorArea: batch.floorAreas?.[row] ?? null,
        notes: batch.notes[row],
      });
    }
  }
  return { inventory, rows };
}

export const sum = (values) => values.reduce((total, value) => total + (value ?? 0), 0);

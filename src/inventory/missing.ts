import { fold } from './spelling.js';

const BLANK =
  /^([-–—_.?*/\s]*|null|nan|nat|nil|na|n[./] ?[acdr]\.?|k\. ?a\.?|#n\/a|#na|#nv|<null>|<na>|\(null\)|\\n|undefined|#[a-z/0]+[!?])$/i;

const UNKNOWN = new Set(
  `unknown unk notavailable notapplicable notreported notrecorded notspecified notprovided unspecified undefined nodata
  missing invalid tbd inconnu inconnue indetermine nonrenseigne nondisponible unbekannt keineangabe onbekend
  nvt desconocido desconocida sindatos nodisponible`.split(/\s+/),
);

/** How databases, spreadsheets and statistics packages write an empty cell. */
export function isBlank(text: string): boolean {
  return BLANK.test(text.trim());
}

/** A blank, or words to the effect that nobody knows. */
export function saysUnknown(text: string): boolean {
  return isBlank(text) || UNKNOWN.has(fold(text));
}

/** Either Python's empty cell or a real "has none". */
export function saysNone(text: string): boolean {
  return fold(text) === 'none';
}

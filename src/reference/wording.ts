const PLAIN_WORDS = new Map([
  ['single_family_detached', 'detached house'],
  ['single_family_attached', 'attached house'],
  ['multifamily_2_4', 'building of 2 to 4 flats'],
  ['multifamily_5_plus', 'building of 5 or more flats'],
  ['Steam', 'district heat'],
  ['cmu', 'concrete block'],
  ['woodframe', 'wood frame'],
  ['deep_woodframe', 'deep wood frame'],
  ['epdm_membrane', 'EPDM membrane'],
  ['low_e', 'low-e'],
]);

/** A type, fuel or material as a client would say it: "NaturalGas" is "natural gas". */
export function inWords(name: string): string {
  return PLAIN_WORDS.get(name) ?? name.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
}

import { lexicon, mainPartFirst } from './lexicon.js';

/** Where two columns differ, the earlier type wins: a flat may be in a terrace, and any "house" reads as detached. */
export const HOME_TYPES = [
  'mobile_home',
  'multifamily_2_4',
  'multifamily_5_plus',
  'single_family_attached',
  'single_family_detached',
] as const;

export type HomeType = (typeof HOME_TYPES)[number];

export type CommercialType =
  | 'office'
  | 'retail'
  | 'supermarket'
  | 'restaurant'
  | 'school'
  | 'college'
  | 'hospital'
  | 'outpatient'
  | 'hotel'
  | 'laboratory'
  | 'assembly'
  | 'warehouse';

/** `residential` and `commercial` give the sector alone. */
export type Use = HomeType | CommercialType | 'residential' | 'commercial';

export function isHomeType(use: Use): use is HomeType {
  return (HOME_TYPES as readonly string[]).includes(use);
}

export function isHome(use: Use): boolean {
  return use === 'residential' || isHomeType(use);
}

export function isCommercialType(use: Use): use is CommercialType {
  return use !== 'commercial' && !isHome(use);
}

/** Rolls of property also list what has no rooms to heat. */
const readVacancy = lexicon([
  ['building', 'with, w, avec, mit, met, con'],
  [
    'no_building',
    `vacant, land, lot, ~parking, garage, shed, =carport, =roof, ruin, ~demolished, terrain, ~stationnement, ~unbebaut,
    ~stellplatz, =solar, aparcamiento`,
  ],
]);

export function isNoBuilding(category: string): boolean {
  return readVacancy(category) === 'no_building';
}

const readWholeUse = lexicon<Use>([
  ['outpatient', 'medical office, outpatient, clinic, urgent care, ambulatory, dental, veterinary, health center'],
  [
    'retail',
    'commercial condo, auto repair, car wash, repair services, personal services, gas station, service station',
  ],
  ['office', 'hotel de ville'],
  ['commercial', 'primarily commercial'],
  [
    'warehouse',
    'attached garage, power house, pump house, green house, self storage, cold storage, parking garage, detached garage, condo parking, ~stationnement',
  ],
  ['restaurant', 'coffee house, public house, steak house'],
  [
    'assembly',
    'court house, club house, fire house, house of worship, funeral home, maison de la culture, maison de quartier',
  ],
  [
    'hotel',
    `hotel, motel, inn, lodging, hostel, dormitory, dorm, residence hall, student accommodation, commercial accommodation, barracks, senior care, senior living,
    nursing home, assisted living, residential care, care home, guest house, rooming house, boarding house, prison, jail, auberge, ehpad,
    maison de retraite, ~wohnheim, ~pflegeheim, ~logies, celfunctie, hostal, albergo`,
  ],
  ['mobile_home', 'mobile home, manufactured home, manufactured housing, trailer, caravan, park home, ~woonwagen'],
  [
    'multifamily_2_4',
    `multifamily 2 4, multi family 2 4, 2 4 unit, 3 4 unit, 2 to 4, apartment 2 4, apt 2 4, 2 family, 3 family, 4 family, two family, three family, four family, 2 fam, 3 fam, 4 fam, 2 fm, 3 fm,
    two fam, three fam, four fam, two fm, three fm, duplex, triplex,
    fourplex, quadplex, plex, decker, maisonette, small multifamily, ~zweifamilien, =zfh, =mfh, bifamiliar`,
  ],
  [
    'single_family_attached',
    `family attached, row house, family row, family semi, fam attached, semi detached, semidetached, townhouse, townhome, town house, town home,
    rowhouse, terraced, mitoyenne, jumelee, en bande, en rangee, maison de ville, ~reihen, ~doppelhaus, ~rijtjes, ~rijwoning,
    ~tussenwoning, ~hoekwoning, onder een kap, onder 1 kap, adosada, adosado, pareada, pareado, a schiera, =th, =rh, =sfa`,
  ],
  [
    'single_family_detached',
    `single family, single fam, single fm, one family, one fam, 1 family, 1 fam, 1 fm, singlefamily, sfr, sfh,
    sfd, =sf, =efh, bungalow, ~farmhouse, parsonage, rectory, individuelle, individuel,
    pavillon, unifamiliale, unifamiliar, unifamiliare, ~einfamilien, ~vrijstaand, ~eengezins`,
  ],
  [
    'multifamily_5_plus',
    `multifamily, multi family, multi fam, multi unit, apartment, apt, tenement,
    housing authority, appartement, collectif, immeuble d habitation, multilogement, hlm,
    ~mehrfamilien, ~wohnblock, =wohnung, ~meergezins, ~portiek, ~galerij, ~flatwoning, plurifamiliar, multifamiliar,
    apartamento, piso, bloque, condominio, =immeuble, =ab, =gmh, mf, =multi`,
  ],
  ['laboratory', 'laboratory, lab, life science, research, laboratoire, =labor, laboratorium, laboratorio'],
  ['hospital', 'hospital, hopital, ospedale, hospitalier, ~krankenhaus, ~klinik, ~ziekenhuis'],
  ['outpatient', 'medical, health care, healthcare, sante, clinique, ~praxis, ~gezondheid, sanidad, clinica, salud'],
  ['college', 'college, university, adult education, universite, ~universitat, ~hochschul, universiteit, universidad'],
  [
    'school',
    `school, k 12, education, educational, edu, preschool, daycare, day care, child care, kindergarten, ecole, lycee, enseignement,
    scolaire, creche, garderie, ~schule, =kita, ~kindertages, ~bildung, ~onderwijs, ~school, escuela, colegio, ensenanza, scuola`,
  ],
  ['supermarket', 'supermarket, grocery, food sales, convenience, supermarche, epicerie, ~supermarkt, supermercado'],
  [
    'restaurant',
    'restaurant, food service, fast food, eating, cafe, cafeteria, diner, bar, =pub, ~gaststatte, horeca, restaurante',
  ],
  [
    'warehouse',
    `warehouse, whse, storage, distribution, industrial, industry, manufacturing, factory, power station, workshop, utility,
    hangar, agricultural, agriculture, barn, entrepot, industriel, usine, atelier, agricole, annexe, ~lager, ~industrie,
    ~fabrik, ~werkstatt, ~magazijn, almacen`,
  ],
  [
    'office',
    `office, bank, financial, government, govt, administration, city hall, town hall, police, fire station, bureau,
    bureaux, mairie, caserne, ~buro, ~verwaltung, rathaus, ~feuerwehr, ~kantoor, oficina, ufficio, uffici`,
  ],
  [
    'retail',
    `retail, store, shop, shopping, mall, market, mercantile, dealership, supercenter, lifestyle center, magasin,
    boutique, commerce, ~handel, =laden, ~winkel, tienda, comercio, negozio`,
  ],
  [
    'assembly',
    `assembly, worship, church, temple, mosque, synagogue, religious, library, museum, theater, theatre, cinema,
    performing arts, entertainment, recreation, fitness, gym, sport, arena, stadium, rink, pool, meeting, convention,
    community center, fraternal, race track, courthouse, eglise, religieux, sportif, bibliotheque, musee, piscine, ~kirche, ~sakral, ~sporthalle, ~turnhalle,
    ~bijeenkomst, ~sportfunctie, kerk, iglesia, deportivo, cultural`,
  ],
  [
    'commercial',
    'non residential, not residential, nonresidential, non domestic, non residentiel, no residencial, ~nichtwohn',
  ],
  // Offices are also detached, in rows or in condominiums, so these words speak only where no use is named.
  ['commercial', 'commercial condominium, commercial row, commercial unit'],
  ['mobile_home', 'mobile, manufactured'],
  ['multifamily_2_4', '2 4, 2 unit, 3 unit, 4 unit, two unit, three unit'],
  ['multifamily_5_plus', 'flat, condominium, condo, cooperative, co op, coop, walk up, 5 units, 5 or more, 5 plus'],
  ['single_family_attached', 'attached, semi, row, terrace'],
  ['single_family_detached', 'detached, det, cottage, cabin, villa, ranch, colonial, cape, split level, chalet'],
  ['warehouse', 'parking, garage, shed, carport'],
  ['single_family_detached', '=house, =houses, =maison, =haus, =huis, =casa, =single'],
  [
    'residential',
    `residential, res, residence, dwelling, housing, home, house, domestic, residentiel, habitation, logement, maison,
    ~wohn, ~woon, ~woning, residencial, vivienda, residenziale, abitazione`,
  ],
  [
    'commercial',
    `commercial, com, comm, business, services, mixed use, mixeduse, campus, institutional, municipal, public, civic, high tech,
    data center, tertiaire, ~gewerbe, ~utiliteit, ~bedrijf, comercial, terciario`,
  ],
]);

export const readUse = mainPartFirst(readWholeUse);

import { lexicon } from './lexicon.js';

export const HOME_TYPES = [
  'single_family_detached',
  'single_family_attached',
  'multifamily_2_4',
  'multifamily_5_plus',
  'mobile_home',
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

export function isHome(use: Use): use is HomeType | 'residential' {
  return use === 'residential' || (HOME_TYPES as readonly string[]).includes(use);
}

export const readUse = lexicon<Use>([
  ['outpatient', 'medical office, outpatient, clinic, urgent care, ambulatory, dental, veterinary, health center'],
  ['retail', 'retail condo, commercial condo, repair services, personal services, gas station, service station'],
  ['office', 'office condo'],
  ['commercial', 'primarily commercial'],
  ['warehouse', 'industrial condo, self storage, cold storage, parking garage, detached garage'],
  ['restaurant', 'coffee house, public house, steak house'],
  ['assembly', 'court house, club house, fire house, house of worship, funeral home, maison de la culture'],
  [
    'hotel',
    `hotel, motel, inn, lodging, hostel, dormitory, dorm, residence hall, barracks, senior care, senior living,
    nursing home, assisted living, residential care, care home, guest house, prison, jail, auberge, ehpad,
    maison de retraite, ~wohnheim, ~pflegeheim, ~logies, hostal`,
  ],
  ['mobile_home', 'mobile, manufactured, trailer, caravan, park home, ~woonwagen'],
  [
    'multifamily_2_4',
    `2 4, 2 to 4, 2 family, 3 family, 4 family, two family, three family, four family, 2 fam, 3 fam, 4 fam, 2 fm, 3 fm,
    two fam, three fam, four fam, two fm, three fm, 2 unit, 3 unit, 4 unit, two unit, three unit, duplex, triplex,
    fourplex, quadplex, plex, decker, maisonette, small multifamily, ~zweifamilien, =zfh, =mfh, bifamiliar`,
  ],
  [
    'single_family_attached',
    `attached, semi detached, semidetached, semi, townhouse, townhome, town house, town home, row, rowhouse, terrace,
    terraced, mitoyenne, jumelee, en bande, en rangee, maison de ville, ~reihen, ~doppelhaus, ~rijtjes, ~rijwoning,
    ~tussenwoning, ~hoekwoning, onder een kap, onder 1 kap, adosada, adosado, pareada, pareado, =th, =rh, =sfa`,
  ],
  [
    'single_family_detached',
    `single family, single fam, single fm, one family, one fam, 1 family, 1 fam, 1 fm, singlefamily, detached, sfr, sfh,
    sfd, =efh, bungalow, cottage, villa, ranch, colonial, cape cod, chalet, parsonage, rectory, individuelle, individuel,
    pavillon, unifamiliale, unifamiliar, ~einfamilien, ~vrijstaand, ~eengezins`,
  ],
  [
    'multifamily_5_plus',
    `multifamily, multi family, multi fam, multi unit, apartment, apt, flat, condominium, condo, cooperative, tenement,
    housing authority, 5 units, 5 or more, 5 plus, appartement, collectif, immeuble d habitation, multilogement, hlm,
    ~mehrfamilien, ~wohnblock, =wohnung, ~meergezins, ~portiek, ~galerij, ~flatwoning, plurifamiliar, multifamiliar,
    apartamento, piso, bloque, =ab, =gmh, =mf`,
  ],
  ['laboratory', 'laboratory, lab, life science, research, laboratoire, =labor, laboratorium, laboratorio'],
  ['hospital', 'hospital, hopital, hospitalier, ~krankenhaus, ~klinik, ~ziekenhuis'],
  ['outpatient', 'medical, health care, healthcare, sante, clinique, ~praxis, ~gezondheid, sanidad, clinica, salud'],
  ['college', 'college, university, adult education, universite, ~universitat, ~hochschul, universiteit, universidad'],
  [
    'school',
    `school, k 12, education, edu, preschool, daycare, day care, child care, kindergarten, ecole, lycee, enseignement,
    scolaire, creche, garderie, ~schule, =kita, ~onderwijs, ~school, escuela, colegio, ensenanza`,
  ],
  ['supermarket', 'supermarket, grocery, food sales, convenience, supermarche, epicerie, ~supermarkt, supermercado'],
  [
    'restaurant',
    'restaurant, food service, fast food, eating, cafe, cafeteria, diner, bar, =pub, ~gaststatte, horeca, restaurante',
  ],
  [
    'warehouse',
    `warehouse, whse, storage, distribution, industrial, industry, manufacturing, factory, power station, workshop, utility, parking,
    garage, hangar, agricultural, barn, entrepot, industriel, usine, atelier, agricole, annexe, ~lager, ~industrie,
    ~fabrik, ~werkstatt, ~magazijn, almacen`,
  ],
  [
    'office',
    `office, bank, financial, government, govt, administration, city hall, town hall, police, fire station, bureau,
    bureaux, mairie, caserne, ~buro, ~verwaltung, ~kantoor, oficina`,
  ],
  [
    'retail',
    `retail, store, shop, shopping, mall, market, mercantile, dealership, supercenter, lifestyle center, magasin,
    boutique, commerce, ~handel, =laden, ~winkel, tienda, comercio`,
  ],
  [
    'assembly',
    `assembly, worship, church, temple, mosque, synagogue, religious, library, museum, theater, theatre, cinema,
    performing arts, entertainment, recreation, fitness, gym, sport, arena, stadium, rink, pool, meeting, convention,
    community center, fraternal, race track, courthouse, eglise, religieux, sportif, bibliotheque, musee, piscine, ~kirche, ~sporthalle,
    ~bijeenkomst, ~sportfunctie, kerk, iglesia, deportivo, cultural`,
  ],
  ['commercial', 'non residential, nonresidential, non domestic, non residentiel, no residencial, ~nichtwohn'],
  ['single_family_detached', '=house, =houses, =maison, =haus, =huis, =casa, =single'],
  [
    'residential',
    `residential, res, residence, dwelling, housing, home, house, domestic, residentiel, habitation, logement, maison,
    ~wohn, ~woon, ~woning, residencial, vivienda`,
  ],
  [
    'commercial',
    `commercial, com, comm, business, services, mixed use, mixeduse, campus, institutional, municipal, public, high tech,
    data center, tertiaire, ~gewerbe, ~utiliteit, ~bedrijf, comercial, terciario`,
  ],
]);

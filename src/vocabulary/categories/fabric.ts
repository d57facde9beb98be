import { lexicon, NO, YES } from './lexicon.js';

export type WallMaterial =
  | 'woodframe'
  | 'wood_siding'
  | 'vinyl_siding'
  | 'metal_siding'
  | 'fiber_cement'
  | 'stucco'
  | 'brick_veneer'
  | 'stone_veneer'
  | 'masonry'
  | 'cavity_masonry'
  | 'cmu'
  | 'poured_concrete'
  | 'light_gauge_steel'
  | 'sheet_metal';

export const readWall = lexicon<WallMaterial>([
  ['stone_veneer', 'stone veneer, stone face'],
  ['brick_veneer', 'veneer, brick face, face brick, brick front, frame brick, brick frame, masonry frame, parement'],
  ['vinyl_siding', 'vinyl, vinyle, pvc'],
  [
    'fiber_cement',
    'fiber cement, fibre cement, cement board, cement bd, hardie, hardiplank, asbestos, asb, fibrociment',
  ],
  ['metal_siding', 'aluminum, aluminium, alum, metal siding, metal sd, steel siding'],
  ['cavity_masonry', 'cavity wall, cavity brick, brick cavity, filled cavity, =cavity, ~spouw, ~zweischalig'],
  ['cmu', 'cmu, block, cinder, cb, cbs, parpaing, agglomere, agglo, ~hohlblock, ~porenbeton, bloque'],
  ['poured_concrete', 'concrete, conc, precast, pre cast, tilt up, system built, ~beton, ~plattenbau, hormigon'],
  [
    'masonry',
    `masonry, brick, stone, granite, sandstone, limestone, brownstone, adobe, brique, pierre, meuliere, maconnerie,
    ~ziegel, ~mauerwerk, ~stein, ~klinker, ~steen, ~metselwerk, ladrillo, piedra, mamposteria`,
  ],
  ['light_gauge_steel', 'steel frame, steel stud, steel framed, metal stud, curtain wall, glass, mur rideau'],
  ['sheet_metal', 'metal, steel, corrugated, acier, tole, ~stahl, staal, acero'],
  ['stucco', 'stucco, eifs, render, crepi, enduit, ~putz, estuco'],
  [
    'wood_siding',
    `clapboard, siding, shingle, shake, plywood, hardboard, board, batten, cedar, asphalt, slate, wd, bardage, bardeau`,
  ],
  ['woodframe', 'wood, frame, framed, timber, log, bois, ~holz, ~fachwerk, ~hout, madera'],
]);

type RoofCovering =
  'asphalt_shingle' | 'wood_shake' | 'tile_roof' | 'metal_roof' | 'built_up_roof' | 'epdm_membrane' | 'thatch';

/** A covering, or only the roof's shape. */
export const readRoof = lexicon<RoofCovering | 'flat' | 'pitched'>([
  ['wood_shake', 'wood, wd, shake, cedar'],
  ['built_up_roof', 'tar, gravel, built up, bur, roll, bitumen, bitume, concrete, ~beton, ~dakleer'],
  ['asphalt_shingle', 'asphalt, shingle, shg, composition, comp, bardeau'],
  ['tile_roof', 'tile, slate, clay, tuile, ardoise, ~ziegel, ~schiefer, ~pannen, teja, pizarra'],
  ['metal_roof', 'metal, steel, tin, copper, zinc, aluminum, aluminium, tole, acier, ~blech, zink, chapa'],
  ['epdm_membrane', 'membrane, rubber, epdm, tpo, pvc'],
  ['thatch', 'thatch, thatched, chaume, ~reet, riet'],
  ['flat', 'flat, plat, terrasse, ~flach, plana'],
  ['pitched', 'pitched, gable, hip, mansard, gambrel, shed, pente, ~sattel, ~walm, ~zadel, hellend, inclinada'],
]);

type Foundation = 'slab' | 'suspended';

export const readFoundation = lexicon<Foundation>([
  ['slab', 'slab, on grade, solid, dalle, terre plein, ~bodenplatte, losa, solera'],
  [
    'suspended',
    `suspended, basement, bsmt, cellar, crawl, crawlspace, pier, post, vide sanitaire, sous sol, cave, ~keller,
    ~kruipruimte, ~kelder, sotano`,
  ],
  // A foundation named by its material has walls, and so a space beneath the floor.
  ['suspended', 'concrete, conc, block, brick, stone, masonry, wood'],
]);

export const GLAZINGS = ['single', 'double', 'low_e', 'triple'] as const;
export type Glazing = (typeof GLAZINGS)[number];

export const readGlazing = lexicon<Glazing>([
  ['triple', 'triple, =3, 3 pane, ~dreifach, 3 fach, ~driedubbel'],
  ['low_e', 'low e, lowe, argon, high performance, energy star, faible emissivite, ~warmeschutz, hr, bajo emisivo'],
  ['double', 'double, dbl, dual, =2, 2 pane, storm, secondary, insulated, ~zweifach, ~doppel, 2 fach, ~dubbel, doble'],
  ['single', 'single, =1, 1 pane, simple, ~einfach, 1 fach, ~enkel, sencillo'],
]);

export const RETROFITS = ['none', 'weatherized', 'deep_retrofit'] as const;
type Retrofit = (typeof RETROFITS)[number];

export const readRetrofit = lexicon<Retrofit>([
  [
    'none',
    `${NO}, none, no, not, never, original, as built, baseline, existing, uninsulated, unrenovated, unweatherized,
    unimproved, leaky, planned, pending, non, aucun, aucune, jamais, sans, ~unsaniert, ~ungedammt, nicht, kein, keine, niet,
    geen, sin`,
  ],
  ['weatherized', 'partial, partially, partly, partielle, ~teilsaniert, ~teilmodernisiert, gedeeltelijk, parcial'],
  ['deep_retrofit', 'deep, gut, full, fully, major, passive, enerphit, net zero, globale, ~vollsaniert, integral'],
  [
    'weatherized',
    `${YES}, weatherized, weatherised, retrofit, retrofitted, renovated, refurbished, upgraded, improved, insulated,
    insulation, sealed, sealing, tight, completed, done, basic, light, minor, shallow, moderate, renove, renovee, isole,
    ~saniert, ~modernisiert, ~gedammt, ~gerenoveerd, ~geisoleerd, ~rehabilitad, ~reformad`,
  ],
]);

/** Whether the description of a wall, roof or floor says that it is insulated: "Cavity wall, filled cavity". */
export const readInsulated = lexicon([
  [
    'bare',
    'no, non, not, without, uninsulated, unfilled, as built, limited, sans, ohne, ~ungedammt, ~ongeisoleerd, sin',
  ],
  ['insulated', 'insulated, insulation, filled, isole, isolation, ~gedammt, ~dammung, ~geisoleerd, ~isolatie, aislado'],
]);

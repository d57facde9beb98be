import type { Role } from '../fields/roles.js';
import { coverage, mentions, terms, type ColumnName } from './columns-names.js';

/** What a column can be picked for: a field's role, or a measure that only geometry uses. */
export type Purpose = Exclude<Role, 'other'> | 'footprint_area';

export interface NameMatch {
  /** From 0 to 1.3. */
  score: number;
  /** The name alone proves nothing; the values must bear it out. */
  isVague: boolean;
}

/** Terms in English, French, German, Dutch, Spanish and Italian, by how surely they name the purpose. See `terms`. */
interface Wording {
  sure: string;
  likely?: string;
  vague?: string;
  /** Words that make the column about something else. */
  never?: string;
}

const OUTBUILDINGS = 'garage gar *garage shed pool porch deck carport parking outbuilding';
const BASEMENTS =
  '*bsmt basement cellar *keller kelder soussol sotano belowground underground unterirdisch bajorasante';
const RATINGS = `qual quality qc cond eff rating score grade cost costs price value tariff cout kosten qualite
  emission emissions co2 ghg ges`;
const SECONDARY = 'second secondary 2nd third 3rd secondaire appoint secundario';
const AMOUNTS = 'area sf sqft gfa surface *flaeche height count percent pct';
const HOT_WATER = 'hotwater waterheat dhw ecs eauchaude warmwasser warmwater tapwater acs aguacaliente';
const RENEWAL = `*renov *remod *reno rmdl alter altered yearalter rehab retrofit *refurb *sanier modernis verbouw reforma
  rehabilit`;
const NOT_METERED = `${RATINGS} flag connection connected price`;

const WORDINGS: Readonly<Record<Purpose, Wording>> = {
  year_built: {
    sure: `yearbuilt *yrblt yrbuilt yearblt builtyear buildyear yearbuild bltyr constructionyear yearconstruct
      yearofconstruction yrconst constyr builddate bldyear cnstrctyr yearmade *bauj constyear constryear yearconst constructiondate dateconstruction dateofconstruction
      datebuilt yearcompleted completionyear ayb constructionage constructionperiod anneeconstr anconstr anneeconst
      periodeconstruction baualter bouwjaar bouwjr bouwperiode anoconstruc anyoconstruc anioconstruc
      fechaconstruc annocostruzione annodicostruzione anoconstrucao byggear byggeaar byggaar opfoerelsesaar rokbudowy`,
    likely: `vintage ageband agebracket buildingage dateapparition dateapp epoque achevement errichtung fertigstellung
      antiguedad beginning built construction constr`,
    vague: '=year =yr =annee =jahr =jaar =ano =anno decade period era age bj startdate',
    never: `${OUTBUILDINGS} ${RENEWAL} sale sold vente demol effective eff lifespan system heating roof`,
  },
  year_renovated: {
    sure: `${RENEWAL} lastrenovation`,
    likely: 'effectiveyear effyear effyr eyb',
    never: `${OUTBUILDINGS} kitchen bath`,
  },
  building_type: {
    sure: `buildingtype bldgtype bldtype propertytype proptype dwellingtype housetype hometype housingtype residencetype
      typeresidence typology primarypropertytype propertyclass usetype usedesc buildinguse bldguse propertyuse primaryuse mainuse currentuse
      principalactivity buildingactivity occupancytype typebatiment typelogement typologie usageprincipal
      gebaeudefunktion gebaeudetyp gebaeudeart gebaeudenutzung gebaudefunktion gebruiksdoel gebruiksfunctie woningtype
      gebouwtype pandtype tipoedificio tipovivienda tipologia usoprincipal destinazione`,
    likely: `use usage usecode landuse luc ludesc buildingclass bldgclass classdesc classdscr classcode categorycode
      buildingcode builtform occupancy archetype fonction utilisation destination *nutzung funktion gfk
      functie uso destino`,
    vague: 'type kind sector class category struct function style building nature typ art soort tipo clase',
    never: `${OUTBUILDINGS} ${BASEMENTS} ${SECONDARY} ${AMOUNTS} ${HOT_WATER} owner sale roof wall heat heating fuel
      energy gas water electricity list all zoning transaction`,
  },
  heating_fuel: {
    sure: `heatingfuel heatfuel fuelheat mainfuel fueltype primaryfuel htfuel energiechauffage combustiblechauffage
      energieprincipalechauffage energietraeger heizenergie brennstoff brandstof energiedrager combustible combustibile`,
    likely: 'fuel heatsource heatingsource energysource heatingenergy energiequelle energiebron fuenteenergia',
    vague: 'heat heating heated energy heatsys chauffage *heizung verwarming calefaccion energie energia',
    never: `${HOT_WATER} ${RATINGS} ${SECONDARY} use cooking range dryer clothes stove fireplace pool backup`,
  },
  heating_system: {
    sure: `heatingsystem heatsys heatingtype heattype typeheat heatertype typeheater mainheat hvactype hvacsystem heatingequipment
      generateurchauffage typechauffage systemechauffage modechauffage installationchauffage heizungsart heizsystem
      heizungstyp waermeerzeuger verwarmingssysteem verwarmingstype sistemacalefaccion tipocalefaccion`,
    likely: 'heat heating hvac chauffage *heizung verwarming calefaccion',
    never: `${HOT_WATER} ${RATINGS} ${SECONDARY} ${AMOUNTS} fuel energie combustible control controls *cont setpoint
      demand load cop rooms`,
  },
  hot_water_fuel: {
    sure: 'dhwfuel waterfuel hotwaterfuel waterheaterfuel waterheatingfuel fuelh2o energieecs combustibleacs',
    vague: HOT_WATER,
    never: `${RATINGS} solar`,
  },
  cooling: {
    sure: `centralair aircond coolingtype coolingsystem actype centralac climatisation klimaanlage airco
      aireacondicionado`,
    likely: 'cooling ac refroidissement kuehlung koeling refrigeracion',
    vague: 'air',
    never: `${RATINGS} ${AMOUNTS} setpoint demand load cop lot land deed`,
  },
  wall: {
    sure: `walltype extwall exteriorwall wallmat wallconstruction wallsdesc walldesc materiaumur materiauxmur matmur
      murexterieur aussenwand wandaufbau wandmaterial gevelmateriaal geveltype materialfachada`,
    likely: `wall walls siding cladding facade extfin exteriorfinish exterior1 constructiontype structuralsystem mur murs
      fassade bauweise gevel muur fachada muro muros`,
    vague: 'exterior construction structure frame material materiau',
    never: `${OUTBUILDINGS} ${BASEMENTS} ${RATINGS} ${SECONDARY} ${AMOUNTS} interior int roof window ratio insulation
      isolation`,
  },
  roof: {
    sure: 'rooftype roofdesc roofstyle roofstruct roofconstruction typetoit dachform dachart daktype tipocubierta',
    likely: 'roof roofmat roofing toit toits toiture *dach dak cubierta tejado',
    never: `${OUTBUILDINGS} ${RATINGS} ${AMOUNTS} insulation isolation alti z`,
  },
  foundation: {
    sure: 'foundation fondation fundament fundering cimentacion',
    likely: 'basementtype bsmttype bsmtdesc basementdesc =basement =basements =bsmt =keller =kelder plancherbas',
    vague: BASEMENTS,
    never: `${RATINGS} ${AMOUNTS} wall`,
  },
  windows: {
    sure: 'windowtype windowsdesc glazingtype glazedtype typevitrage verglasung beglazing acristalamiento',
    likely: 'window windows glazing vitrage fenetre fenetres fenster glas ramen ventana ventanas',
    never: `${RATINGS} ${AMOUNTS} areas ratio`,
  },
  retrofit: {
    sure: 'weatheriz weatheris retrofit sanierungsstand sanierungszustand',
    likely: `${RENEWAL} upgraded`,
    vague: 'insulation insulated',
    never: `${OUTBUILDINGS} kitchen bath`,
  },
  thermostat: { sure: 'thermostat termostato thermostaat', likely: 'heatingcontrol mainheatcont' },
  floor_area: {
    sure: `floorarea livingarea livarea lvgarea totliving sfla gfa gba gfatotal totalgfa grossfloor grossfloorarea floorspace buildingarea bldgarea bldarea
      bldgsf bldgsqft bldgsqfootage buildingsqft buildingsf buildingsquare livablearea livingsqft sqftliving finishedarea heatedarea
      conditionedarea surfacehabitable surfaceplancher surfaceutile shab shon wohnflaeche nutzflaeche geschossflaeche
      bruttogrundflaeche bgf gebruiksoppervlak vloeroppervlak woonoppervlak bvo superficieconstruida supconstruida superficieutil
      energiebezugsflaeche ebf gebf ngf nrf gsf gia`,
    likely: `*sqft grossarea squarefeet squarefoot squarefootage resarea gla totalarea surfacebati superficie oppervlakte
      officialarea propertyarea builtarea builtuparea netarea usablearea internalarea rentablearea buildingsize homesize
      housesize sqm sqfeet sqmeters squaremet =m2 =ft2 =sf =area =surface =flaeche =opp =size`,
    never: `${OUTBUILDINGS} ${BASEMENTS} lot *lotsq *landsq land parcel site terrain grundstueck perceel parcela solar suelo shape roof
      wall window largest second third ratio per eui intensity kbtu kwh price value ha footprint ground first 1st 2nd
      commune plot min`,
  },
  footprint_area: {
    sure: 'footprint groundfloorarea emprise surfaceausol =grundflaeche gebaeudegrundflaeche gebaeudeflaeche =garea grondvlak oppgrond huella',
    never: 'carbon co2 id source',
  },
  floors: {
    sure: `stories storeys numfloor nfloors nofloors numberfloors numberoffloors floorcount storeycount storycount
      numstory =floors buildinglevels nbetage etagehorssol nombreetage nbniveau nombreniveau geschosse geschosszahl geschanz gastw stockwerke etagen
      bouwlagen verdiepingen plantas piani`,
    likely: 'floors resfloor story storey storyheight levels lvls flrs etages niveaux aog pisos alturas',
    never: `${OUTBUILDINGS} ${BASEMENTS} area sf location histories flat roof`,
  },
  height: {
    sure: `buildingheight bldgheight heightroof roofheight measuredheight =height hauteur
      gebaeudehoehe objekthoehe traufhoehe gebouwhoogte pandhoogte altura`,
    likely: 'height hgt *hoehe *hoogte',
    never: `${OUTBUILDINGS} ${BASEMENTS} wall floor story storey ceiling room f2f plafond geschosshoehe raumhoehe ground
      elevation sea maaiveld gelaende`,
  },
  dwellings: {
    sure: `dwellings numberdwellings dwellingunits nounit numunits numberunits numberofunits unitsres resunits residentialunits livingunits
      livunit unitcount buildingunits nblog nblogts nblogement nombrelogement wohnungen ganzwhg wohneinheiten woningen
      verblijfsobjecten viviendas`,
    likely: 'units apartments apts logements',
    never: 'commercial com area',
  },
  gas_use: {
    sure: 'naturalgas gasuse gaznaturel erdgas gasverbr aardgas gasnatural',
    likely: 'gas gaz',
    never: NOT_METERED,
  },
  oil_use: { sure: 'fueloil heatingoil mazout fioul heizoel stookolie gasoleo', likely: 'oil', never: NOT_METERED },
  steam_use: {
    sure: 'steamuse districtsteam districtheat vapeur reseauchaleur fernwaerme stadsverwarming stadswarmte',
    likely: 'steam vapor',
    never: NOT_METERED,
  },
  state: { sure: '=instate =stateabbr =statename =statepostal', vague: 'state st', never: 'class use' },
  climate_zone: {
    sure: 'ashraeclimatezone ieccclimate iecczone ashraezone',
    vague: 'climate cz zoneclimatique klimazone klimaatzone zonaclimatica',
  },
};

const WEIGHTS = [
  ['sure', 1],
  ['likely', 0.7],
  ['vague', 0.4],
] as const;

export const PURPOSES = Object.keys(WORDINGS) as Purpose[];

const TERMS = new Map(
  PURPOSES.map((purpose) => {
    const { sure, likely = '', vague = '', never = '' } = WORDINGS[purpose];
    return [purpose, { sure: terms(sure), likely: terms(likely), vague: terms(vague), never: terms(never) }];
  }),
);

/** How well a name says the purpose; among names of one kind, the one with the fewest other words scores highest. */
export function matchName(name: ColumnName, purpose: Purpose): NameMatch | undefined {
  if (rulesOut(name, purpose)) return undefined;
  for (const [sureness, weight] of WEIGHTS) {
    const covered = coverage(name, TERMS.get(purpose)?.[sureness] ?? []);
    if (covered > 0) return { score: weight * (1 + 0.3 * covered), isVague: sureness === 'vague' };
  }
  return undefined;
}

/** Whether the name, without help from the values, suggests some purpose. */
export function isAptlyNamed(name: ColumnName): boolean {
  return PURPOSES.some((purpose) => matchName(name, purpose)?.isVague === false);
}

export function rulesOut(name: ColumnName, purpose: Purpose): boolean {
  return mentions(name, TERMS.get(purpose)?.never ?? []);
}

/** What the cells of such a column hold. */
export function holdsCategories(purpose: Purpose): boolean {
  return !/^(year_|floor|footprint|height|dwellings)|_use$/.test(purpose);
}

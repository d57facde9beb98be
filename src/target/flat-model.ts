type Fuel =
  | 'Electricity'
  | 'NaturalGas'
  | 'Propane'
  | 'FuelOil'
  | 'WoodPellets'
  | 'Coal'
  | 'Gasoline'
  | 'Diesel'
  | 'CustomFuel'
  | 'Steam'
  | 'ChilledWater';

type ScheduleParameter =
  `${'Equipment' | 'Lighting' | 'Occupancy'}${'Base' | `${'AM' | 'Lunch' | 'PM' | 'WeekendPeak' | 'SummerPeak'}Interp`}`;

interface CommonParameters extends Record<ScheduleParameter, number> {
  /** degC */
  HeatingSetpointBase: number;
  /** K */
  SetpointDeadband: number;
  /** K */
  HeatingSetpointSetback: number;
  /** K */
  CoolingSetpointSetback: number;
  NightSetback: number;
  WeekendSetback: number;
  SummerSetback: number;
  HeatingFuel: Fuel;
  CoolingFuel: Fuel;
  HeatingSystemCOP: number;
  CoolingSystemCOP: number;
  HeatingDistributionCOP: number;
  CoolingDistributionCOP: number;
  /** W/m2 */
  EquipmentPowerDensity: number;
  /** W/m2 */
  LightingPowerDensity: number;
  /** people/m2 */
  OccupantDensity: number;
  /** m3/s/person */
  VentFlowRatePerPerson: number;
  /** m3/s/m2 */
  VentFlowRatePerArea: number;
  VentProvider: 'None' | 'Natural' | 'Mechanical' | 'Both';
  VentHRV: 'NoHRV' | 'Sensible' | 'Enthalpy';
  VentEconomizer: 'NoEconomizer' | 'DifferentialDryBulb' | 'DifferentialEnthalpy';
  VentDCV: 'NoDCV';
  /** m3/day/person */
  DHWFlowRatePerPerson: number;
  DHWFuel: 'Electricity' | 'NaturalGas' | 'Propane' | 'FuelOil' | 'Steam';
  DHWSystemCOP: number;
  DHWDistributionCOP: number;
  /** 1/h */
  InfiltrationACH: number;
  /** W/m2K */
  WindowUValue: number;
  WindowSHGF: number;
  WindowTVis: number;
  WWR: number;
  /** m */
  F2FHeight: number;
  NFloors: number;
  /** m */
  Width: number;
  /** m */
  Depth: number;
  /** deg */
  Rotation: number;
  EPWURI: string;
}

/** One building, for the target `flatmodel`. A construction parameter that is left out takes epinterface's default. */
export interface FlatModel extends CommonParameters {
  FacadeStructuralSystem?:
    | 'none'
    | 'sheet_metal'
    | 'light_gauge_steel'
    | 'structural_steel'
    | 'woodframe'
    | 'deep_woodframe'
    | 'woodframe_24oc'
    | 'deep_woodframe_24oc'
    | 'engineered_timber'
    | 'timber_panel'
    | 'cmu'
    | 'double_layer_cmu'
    | 'precast_concrete'
    | 'poured_concrete'
    | 'masonry'
    | 'cavity_masonry'
    | 'rammed_earth'
    | 'thick_rammed_earth'
    | 'reinforced_concrete'
    | 'sip'
    | 'icf'
    | 'aac'
    | 'thick_aac'
    | 'hollow_clay_block'
    | 'thick_hollow_clay_block'
    | 'sandcrete_block'
    | 'thick_sandcrete_block'
    | 'stabilized_soil_block'
    | 'wattle_and_daub';
  /** m2K/W */
  FacadeCavityInsulationRValue?: number;
  /** m2K/W */
  FacadeExteriorInsulationRValue?: number;
  /** m2K/W */
  FacadeInteriorInsulationRValue?: number;
  FacadeInteriorFinish?: 'none' | 'drywall' | 'plaster' | 'cement_plaster' | 'wood_panel';
  FacadeExteriorFinish?:
    | 'none'
    | 'brick_veneer'
    | 'stucco'
    | 'fiber_cement'
    | 'metal_panel'
    | 'vinyl_siding'
    | 'wood_siding'
    | 'stone_veneer';
  RoofStructuralSystem?:
    | 'none'
    | 'light_wood_truss'
    | 'deep_wood_truss'
    | 'steel_joist'
    | 'metal_deck'
    | 'mass_timber'
    | 'precast_concrete'
    | 'poured_concrete'
    | 'reinforced_concrete'
    | 'sip';
  /** m2K/W */
  RoofCavityInsulationRValue?: number;
  /** m2K/W */
  RoofExteriorInsulationRValue?: number;
  /** m2K/W */
  RoofInteriorInsulationRValue?: number;
  RoofInteriorFinish?: 'none' | 'gypsum_board' | 'acoustic_tile' | 'wood_panel';
  RoofExteriorFinish?:
    | 'none'
    | 'epdm_membrane'
    | 'cool_membrane'
    | 'built_up_roof'
    | 'metal_roof'
    | 'tile_roof'
    | 'asphalt_shingle'
    | 'wood_shake'
    | 'thatch'
    | 'fiber_cement_sheet';
  SlabStructuralSystem?:
    | 'none'
    | 'slab_on_grade'
    | 'thickened_edge_slab'
    | 'reinforced_concrete_suspended'
    | 'precast_hollow_core'
    | 'mass_timber_deck'
    | 'sip_floor'
    | 'compacted_earth_floor';
  /** m2K/W */
  SlabInsulationRValue?: number;
  SlabInsulationPlacement?: 'auto' | 'under_slab' | 'above_slab';
  SlabInteriorFinish?: 'none' | 'polished_concrete' | 'tile' | 'carpet' | 'wood_floor' | 'cement_screed';
  SlabExteriorFinish?: 'none' | 'gypsum_board' | 'plaster';
}

/** One building, for the target `flatmodel-1.3`. */
export interface FlatModelV13 extends CommonParameters {
  /** m2K/W */
  FacadeRValue: number;
  /** m2K/W */
  RoofRValue: number;
  /** m2K/W */
  SlabRValue: number;
}

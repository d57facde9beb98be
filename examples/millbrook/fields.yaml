# Synthetic: the town, its survey and all of its figures are invented.
format_version: 1
region: US-MA
climate_zone: 5A
id_column: PARCEL_ID
context_description: The town wants an energy model of every building, to decide where weatherization pays best.
region_description: A mill town in central Massachusetts, with cold winters.
building_stock_description: >-
  Mostly timber-framed houses, two thirds of them built before 1970, with a few brick apartment blocks, shops, offices
  and schools. About 58% of buildings heat with gas, 28% with oil, 10% with electricity and 4% with propane.
fields:
  - name: USE_DESC
    field_type: categorical
    description: What the building is used for.
    data_quality_description: From the assessor; complete.
    categories: [Single Family, Two Family, Three Family, Townhouse, Apartments 5+, Retail Store, Office, School]
  - name: YR_BUILT
    field_type: numeric
    description: The year in which it was built.
    data_quality_description: 0 stands for unknown, in about 5% of rows.
    min_value: 1700
    max_value: 2030
    missing_values: [0]
  - name: EXT_WALL
    field_type: categorical
    description: The outer face of the walls.
    data_quality_description: Complete. It names the cladding, not the structure.
    categories: [Vinyl, Clapboard, Wood Shingle, Brick, Stucco]
  - name: HEAT_FUEL
    field_type: categorical
    description: The main heating fuel.
    data_quality_description: Missing in about a quarter of rows.
    categories: [Gas, Oil, Electric, Propane]
    missing_values: ["NULL"]
  - name: HEAT_TYPE
    field_type: categorical
    description: The kind of heating system.
    data_quality_description: Missing in about 12% of rows.
    categories: [Forced Air, Hot Water, Steam, Elec Baseboard, Heat Pump]
  - name: WEATHERIZED
    field_type: categorical
    description: Whether the town's programme has weatherized the building.
    data_quality_description: Known for half of the rows.
    categories: ["No", "Yes"]
direct:
  NFloors: { column: STORIES }
  floor_area: { column: LIVING_AREA_SF, unit: ft2 }
supplementary_context:
  - title: Weatherization programme
    content: >-
      Crews seal leaks and top attics up to R-38. Blower-door tests show about 25% less leakage afterwards. Empty wall
      cavities in timber houses are filled with cellulose; brick walls and windows are left alone.

# A field set for cedar-flats.csv, which is synthetic.
region: US-TX
climate_zone: 2A
id_column: id
building_stock_description: Detached single-family homes.
fields:
  - name: built
    field_type: numeric
    description: The year of construction.
    role: year_built
    min_value: 1900
    max_value: 2030
  - name: heat
    field_type: categorical
    description: The main heating fuel.
    role: heating_fuel
    categories: [gas, electric]

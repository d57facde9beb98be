format_version: 1
region: US-MA

fields:
  - name: year_built
    field_type: numeric
    description: Year built.
    data_quality_description: ""
    min_value: 1800
    max_value: 2030

  - name: fuel
    field_type: categorical
    description: Heating fuel.
    data_quality_description: ""
    categories: [gas, oil]

context_description: ""
building_stock_description: Detached homes.

# Synthetic: a commercial stock for trying prompts. Its figures are invented.
region: US-WA
climate_zone: 4C
context_description: A city wants energy models of the non-residential buildings in its benchmarking programme.
region_description: Western Washington, with mild wet winters and dry summers.
building_stock_description: >-
  Buildings over 2,000 m2. About 55% heat with gas, 38% with electricity and 7% with district steam.
fields:
  - name: primary_use
    field_type: categorical
    description: The largest use, as the owner reports it.
    data_quality_description: Reliable; missing in 2% of rows.
    categories: [Office, Retail Store, K-12 School, Hotel, Hospital, Warehouse, Supermarket, Restaurant, Other]
  - name: year_built
    field_type: numeric
    description: Year of construction.
    data_quality_description: 1900 also stands for anything earlier.
    min_value: 1900
    max_value: 2026
  - name: gross_floor_area
    field_type: numeric
    unit: ft2
    description: Gross floor area.
    data_quality_description: Includes parking in some rows.
    min_value: 20000
    max_value: 2500000
  - name: construction_class
    field_type: categorical
    description: The assessor's class of structure.
    data_quality_description: Missing in 20% of rows.
    categories: [Masonry, Reinforced concrete, Structural steel, Wood frame, Prefab steel]
  - name: tune_up
    field_type: categorical
    description: How far the building has gone in the city's tune-up programme.
    data_quality_description: Complete for buildings over 50,000 ft2, otherwise missing.
    categories: [none, tuned, deep_retrofit]
supplementary_context:
  - title: Tune-up programme
    content: >-
      A tune-up corrects schedules and adds night and weekend setbacks of 8 F, except where a building runs around the
      clock. A deep retrofit adds LED lighting (40% less power), heat recovery, and windows of U-0.30 Btu/h.ft2.F.

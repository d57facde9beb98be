# Three invented towns. Every row of their inventories is synthetic.
#
#   decision-dag batch examples/batch/batch.yaml --out out/towns
#
# Stop it with Ctrl-C, or edit one of the files, and run it again: it does only what is unfinished or changed.
format_version: 1

defaults:
  seed: 2030

jobs:
  # These two are profiled, although their columns differ.
  - id: alder-falls
    inventory: alder-falls.csv
    region: US-MA

  - id: birch-prairie
    inventory: birch-prairie.csv
    region: US-MN
    climate_zone: 6A

  # This one has a field set, and gives each home its most likely values.
  - id: cedar-flats
    inventory: cedar-flats.csv
    fields: cedar-flats.fields.yaml
    draws: false

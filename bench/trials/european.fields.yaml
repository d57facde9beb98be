# Synthetic: a German stock for trying prompts. Its figures are invented.
region: DE
context_description: Kommunale Wärmeplanung für eine Mittelstadt; gesucht ist der Wärmebedarf jedes Wohngebäudes.
region_description: Hessen, Deutschland.
building_stock_description: >-
  Überwiegend Massivbau, die Hälfte vor 1979 errichtet. Geheizt wird zu 50 % mit Erdgas, zu 25 % mit Heizöl, zu 15 % mit
  Fernwärme und zu 10 % mit Wärmepumpen.
fields:
  - name: Baualtersklasse
    field_type: categorical
    description: Baujahr in Klassen, aus dem Zensus.
    data_quality_description: Fehlt bei 8 % der Gebäude.
    categories: [vor 1919, 1919-1948, 1949-1978, 1979-1994, 1995-2009, ab 2010]
  - name: Gebäudetyp
    field_type: categorical
    description: Bauweise nach Kataster.
    data_quality_description: Vollständig.
    categories: [Einfamilienhaus, Reihenhaus, Mehrfamilienhaus, Hochhaus]
  - name: Energieträger
    field_type: categorical
    description: Energieträger der Heizung, aus Kehrbüchern und Netzdaten.
    data_quality_description: Fehlt bei 35 % der Gebäude.
    categories: [Erdgas, Heizöl, Fernwärme, Wärmepumpe]
  - name: Sanierungsstand
    field_type: categorical
    description: Stand der energetischen Sanierung.
    data_quality_description: Aus Förderanträgen; nur für 30 % bekannt.
    categories: [unsaniert, teilsaniert, vollsaniert]
supplementary_context:
  - title: Sanierungspakete
    content: >-
      Teilsaniert heißt neue Fenster (Uw 1,3) und 14 cm Dachdämmung. Vollsaniert heißt zusätzlich 16 cm
      Fassadendämmung (WLG 035), Dreifachverglasung (Uw 0,9) und eine gedämmte Kellerdecke.

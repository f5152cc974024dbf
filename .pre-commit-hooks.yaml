- id: courbe
  name: courbe simplify
  description: Simplifies SVG files in place, with the settings of courbe.toml.
  entry: courbe simplify --in-place
  language: python
  types: [svg]
  require_serial: true # courbe uses every core itself.

- id: courbe-check
  name: courbe check
  description: Finds the faults of outlines in SVG files and fonts.
  entry: courbe check
  language: python
  files: (?i)\.(svg|otf|ttf|designspace|glyphs|glif)$
  require_serial: true

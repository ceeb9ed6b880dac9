- id: bem-airgap-check
  name: bem-airgap check
  description: Find stale conversions, missed requirements, and impossible or fatal layers in EnergyPlus models.
  entry: bem-airgap check
  language: python
  files: (?i:\.(idf|imf|epjson))$|\.airgap\.(ya?ml|json)$
  require_serial: true

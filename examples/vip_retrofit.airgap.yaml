# An outside retrofit of the walls of house.idf: two staggered layers of vacuum panels, aged over 25 years,
# with fixings, behind foam and render. The film's plies and χ are examples: use the producer's.
#   bem-airgap assembly examples/vip_retrofit.airgap.yaml
#   bem-airgap convert examples/house.idf --spec examples/vip_retrofit.airgap.yaml -o retrofit.idf
version: 1
assemblies:
  - name: VIP retrofit
    before: Face Brick
    layers:
      - solid: {material: plaster, thickness: 8 mm}
      - solid: {material: eps, thickness: 20 mm}
      - vip:
          thickness: 20 mm
          layers: 2
          staggered: true
          conductivity: 0.00462
          size: [500 mm, 600 mm]
          joint: {width: 2 mm, material: air}
          envelope:
            layers:
              - {material: polyester, thickness: 36 um}
              - {material: aluminium, thickness: 300 nm}
              - {material: polyethylene, thickness: 50 um}
          fixings: {chi: 0.002, per_m2: 4}
          ageing: {years: 25, pressure_rise: 1, vented_share: 2 %}

# The study of Isaia, Fantucci, Capozzoli and Perino (2015): 288 walls with vacuum panels, round a room in
# Torino with one to four outside walls, by ISO 13790's monthly method. It draws the counterparts of the
# paper's Figs. 5 to 9.
#   bem-airgap sweep examples/isaia.study.yaml
#
# From the paper: the grid, the panels and joints, the extra insulation's conductivity, the room, the heating
# period, and four resistances of the layers round the panel: 0.612 (the lowest), about 1 (a cavity wall),
# 1.232 (Fig. 7) and 3.437 m2K/W (the highest).
# Our assumptions, since the paper omits them: every layer of the three walls and of the finishes, chosen to
# come near those resistances; the barrier film; all densities and specific heats; Torino's months; and the
# room's south window with g = 0.67, its 4 W/m2 of gains and its slabs.
version: 1
evaluate: monthly
models: isaia_room
weather: torino.csv
monthly: {heating_period: 15 Oct - 15 Apr}

parameters:
  wall:  # between the room's 20 mm of render and 20 mm of plaster
    - label: solid
      assemblies:
        - name: Masonry
          replaces: Brick
          layers: [solid: {thickness: 380 mm, conductivity: 0.69, density: 1600, specific_heat: 840}]
    - label: cavity
      assemblies:
        - &outer
          name: Outer leaf
          before: Brick
          layers: &leaf [solid: {thickness: 120 mm, conductivity: 0.34, density: 800, specific_heat: 840}]
        - name: Cavity
          before: Brick
          layers:
            - &air {solid: {thickness: 45 mm, conductivity: 0.25, density: 1.2, specific_heat: 1005}}  # R 0.18
        - &inner {name: Inner leaf, replaces: Brick, layers: *leaf}
    - label: insulated cavity
      assemblies:
        - *outer
        - name: Cavity
          before: Brick
          layers: [*air, solid: {thickness: 29 mm, conductivity: 0.04, density: 30, specific_heat: 1030}]
        - *inner

  side:
    - label: interior
      assemblies:
        - {name: Lining, after: Plaster, layers: [$panel.layer, $extra.layer]}
        - {name: Drywall, after: Plaster, layers: [solid: {material: gypsum_board, thickness: 12.5 mm, conductivity: 0.21}]}
    - label: exterior
      assemblies:
        - {name: Finish, before: Render, layers: [solid: {material: plaster, thickness: 10 mm, conductivity: 0.9}]}
        - {name: Lining, before: Render, layers: [$extra.layer, $panel.layer]}

  extra:  # insulation over the panels
    - {label: 0 mm, layer: null}
    - {label: 20 mm, layer: {solid: {material: xps, thickness: 20 mm}}}
    - {label: 40 mm, layer: {solid: {material: xps, thickness: 40 mm}}}
    - {label: 60 mm, layer: {solid: {material: xps, thickness: 60 mm}}}

  panel:
    - label: 10 mm
      layer:
        vip: &panel
          thickness: 10 mm
          conductivity: 0.00537
          producer_conductivity: 0.007
          size: [500 mm, 600 mm]
          joint: {width: 36 mm, material: $joint}
          envelope:
            layers:
              - {material: polyester, thickness: 36 um}
              - {material: aluminium, thickness: 300 nm}
              - {material: polyethylene, thickness: 50 um}
          equivalent: $lambda.equivalent
    - {label: 20 mm, layer: {vip: {<<: *panel, thickness: 20 mm, conductivity: 0.00462}}}
    - {label: 30 mm, layer: {vip: {<<: *panel, thickness: 30 mm, conductivity: 0.00479}}}

  joint: [aerogel, XPS, MDF, rubber]

  # The paper's three conductivities of the layer of panels. Its Eq. 4 passes less heat than the 2D solution
  # does: for the one that `convert` writes by default, put heat_flow in place of isaia.
  lambda:
    - {label: eq, equivalent: isaia}
    - {label: COP, equivalent: centre_of_panel}
    - {label: pro, equivalent: producer}

  exposure:  # S/V, in 1/m
    - {label: 0.8, adiabatic: []}
    - {label: 0.6, adiabatic: [North Wall]}
    - {label: 0.4, adiabatic: [North Wall, East Wall]}
    - {label: 0.2, adiabatic: [North Wall, East Wall, West Wall]}

set:
  - {class: Construction, name: External Wall, fields: {layer_4: "", layer_5: ""}}  # the room's own lining
  - class: BuildingSurface:Detailed
    name: $exposure.adiabatic
    fields:
      construction_name: Party Wall
      outside_boundary_condition: Adiabatic
      sun_exposure: NoSun
      wind_exposure: NoWind

spec:
  assemblies: [$wall.assemblies, $side.assemblies]

plots:
  - file: fig5.png
    title: Linear transmittance of the joints between 30 mm panels
    x: vip_bounding_resistance
    y: vip_psi
    lines: joint
    where: {panel: 30 mm, lambda: eq, exposure: 0.8}
    trend: 4
  - file: fig6.png
    title: What the joints add to the centre-of-panel conductivity
    x: vip_bounding_resistance
    y: vip_conductivity
    relative_to: {lambda: COP}
    lines: joint
    panels: panel
    where: {lambda: eq, exposure: 0.8}
    trend: 4
  - file: fig7.png
    title: Heating need of the room
    x: exposure
    x_label: S/V, 1/m
    y: heating_need_kwh_m2
    lines: [joint, panel]
    where: {wall: solid, side: interior, extra: 20 mm, lambda: eq}
  - &difference
    file: fig8.png
    title: H_tr with the joints, against H_tr with the centre-of-panel conductivity
    x: vip_bounding_resistance
    y: h_tr_w_k
    relative_to: {lambda: COP}
    lines: exposure
    where: {panel: 20 mm, joint: XPS, lambda: eq}
    trend: 4
  - <<: *difference
    file: fig9.png
    title: H_tr with the joints, against H_tr with the producer's conductivity
    relative_to: {lambda: pro}

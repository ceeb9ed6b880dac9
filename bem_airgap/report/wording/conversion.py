"""The notes on a conversion, and the reasons why something is left as it is."""

TEMPLATES = {
    # Temperatures
    "design-temperatures": "From {heated:?a heated|an unheated} zone to {beyond:=outdoors:the outside "
    "air|ground:the ground|heated:a heated zone|unheated:an unheated zone}: {inside:g ~°C} and {outside:g "
    "°C}.{halfway:? The ground and unheated zones are taken as halfway between inside and outside.}",
    "level-temperatures": "Where both sides are at {temperature:g °C}: a difference of {difference:g K}, "
    "with one value for both directions, weighted by heat flow.",
    "no-surface-conditions": "With no surface to go by: a tilt of {tilt:g °}, {inside:g ~°C} and "
    "{outside:g °C}.",
    "weighted-by-season": "For {place}: weighted by heat flow over the hours in which a surface {hours}, "
    "with unshaded sun and the night sky.{halfway:? An unheated zone is taken as halfway between inside and "
    "outside.}",
    "season-hours": "{season:=heating:loses heat at the heating set point|cooling:gains heat at the cooling "
    "set point|annual:loses heat at the heating set point or gains it at the cooling one}",
    "season-never-comes": '"{construction}" never {hours} in {place}, so it keeps the value for the design '
    "temperatures.",
    "default-set-point": "A zone with no {service} set point is taken to have {temperature:.3g "
    "°C}{from_others:?, the mean of the other zones}.",
    "weather-changes-nothing": "The weather changes no value: no converted surface is exposed to it.",
    "u-with-surface-resistances": "U-values include ISO 6946's surface resistances; EnergyPlus works out "
    "its own.",
    "spec-tilt-unused": "The spec's tilt and surface resistances are for `assembly`; here each surface has "
    "its own.",
    "converted-as-walls": "Constructions with no surface in this file are converted as walls. For roofs or "
    "floors, set conditions.tilt in the spec.",
    # What is written
    "airspace-method": "Method for airspaces: {method}.",
    "inferred-airspace": 'Inferred: "{material}" is a sealed airspace of {thickness:g mm} with emissivities '
    '{outer:g} and {inner:g}, the thermal absorptances of "{outer_face}" and "{inner_face}".',
    "airspace-of-given-gap": '"{material}" is a sealed airspace of {thickness:g mm} ({--gap}) with '
    'emissivities {outer:g} and {inner:g}, the thermal absorptances of "{outer_face}" and "{inner_face}".',
    "ready-assembly": '"{assembly}" is a ready assembly, with {figures}. The catalogue\'s figures are '
    "typical ones and no product's: `bem-airgap catalogue {name}` gives them all, with their sources.",
    "ready-figure": '"{assembly}": {figure} is {value} ({assumed:?our assumption: }{source}).',
    "added-in-place": 'The ready assembly takes the place of the spec\'s "{assembly}".',
    "face-kept": '"{assembly}" takes the roughness and {is_set:?solar absorptance|absorptances} of '
    '"{material}" behind it.',
    "layer-thinned": '"{layer}" conducts too fast for EnergyPlus in this construction. It is written as a '
    "thinner, denser layer of the same heat capacity{raised_to:?, with its R raised to {raised_to:g m²K/W}}.",
    "direction-matters": '"{construction}" has R = {up:.2f m²K/W} with heat flowing up and {down:.2f m²K/W} '
    "with heat flowing down. One value cannot suit both seasons: {--dynamic} follows the weather.",
    "daily-swing": '"{construction}" delays the daily swing by {time_lag:.1f h} with a decrement of '
    "{decrement:.2f}, and its real layers by {real_time_lag:.1f h} with {real_decrement:.2f}. For hourly "
    "loads, make each heavy layer an assembly of its own.",
    "property-dropped": '{property_class} "{name}" is for the replaced material, and not for "{assembly}".',
    "property-copied": '{property_class} "{name}" is copied to "{assembly}". Check that it suits the new '
    "layer.",
    "control-covered": '"{control}" varies "{material}", which "{assembly}" now covers. The new face has '
    "fixed absorptances.",
    "ems-variable": 'EMS variable "{variable}" names "{construction}", but some surfaces that the EMS '
    'switches now have "{copy}". Check what its program sets.',
    "shorter-time-step": "With finite differences, EnergyPlus takes {steps} time steps an hour in place of "
    "the model's {model_steps}, and runs several times longer. Set Timestep to {steps} in any model that "
    "you compare it with.",
    # Files
    "assembly-unused": '"{assembly}" changed nothing in this model.',
    "spec-without-assemblies": '{spec} has no assemblies. To switch one on, take the "#" from the start of '
    "its lines.",
    "macros-not-followed": "macro lines are kept but not followed, so objects in included files are not "
    "seen. If they hold surfaces or materials, convert EP-Macro's output.",
    "macro-condition": 'The result for "{construction}" depends on a macro condition, taken as true.',
    "name-not-utf8": '"{name}" is not UTF-8, which EnergyPlus refuses in a name.',
    "edit-lost": '"{material}" was edited by hand, and is replaced.',
    "spec-dropped": "{model} was converted with a spec, and none is given or lies beside it now. That "
    "conversion is taken out. To keep it, name the spec with {--spec}.",
    "options-dropped": "{model} was converted with {options:option}. To keep that, give it here too.",
    "added-dropped": "{model} was converted with {names:and}, which is now taken out. To keep it, give it to "
    "{--add} here too.",
    # Why a layer is left
    "layer-left": '"{material}" in {constructions} is left as it is: {reason}.',
    "named-reflective": "its name speaks of a reflective face, but gives no emissivity",
    "named-mixed": "its name or its density suggests more than a plain, sealed gap",
    "named-void": "it states no thickness, and its name suggests a deep void, as above a ceiling",
    "words-not-known": "its name may say more than that it is a plain gap: {words:q4}",
    "length-of-something-else": "its name does not say that the length in it is a gap's",
    "vague-thickness": "it states no thickness, only a range, a bound or several lengths",
    "may-be-vented": "its R of {resistance:.2f m²K/W} is below a sealed gap's, so it may be ventilated",
    "no-thickness": "it states no thickness",
    "two-thicknesses": "its name says {named:g mm}, but its thickness is {thickness:g mm}",
    "thickness-out-of-range": "its thickness of {thickness:g mm} is outside the range of an airspace",
    "not-between-solids": "it does not lie between two solid layers",
    "bad-absorptance": "a neighbour's thermal absorptance is not between 0 and 1",
    "may-be-foil": "its R of {resistance:.2f m²K/W} is above a plain gap's, so it may stand for a foil",
    "only-added-to": "{--add} alone changes no air layer",
    "not-in-spec": "the spec does not replace it",
    "unused": "no surface uses it",
    "used-by-no-surface": 'only {user_class} "{user}" uses it, which is no surface',
    "used-by-ems-only": "only the model's EMS uses it, and not on surfaces of one orientation",
    "sides-differ": 'the other side, "{other}", does not have the same layers',
    "infrared-transparent": "an infrared-transparent construction takes no other layer",
    "needs-moisture-properties": "its moisture algorithm needs properties that an added layer does not have",
    "material-actuated": 'the actuator "{actuator}" controls it, and would lose its hold on a new material',
    # The dynamic mode
    "files-left-behind": "{model} needs {files:q8}, which it names from its own folder. Copy them there from "
    "{folder}, under the same names.",
    "own-face": '"{assembly}" hides the emissivity of {hidden:g} that "{material}" has. Its own face is '
    "taken as plain: 0.9, with a solar absorptance of 0.7 ({side}_emissivity).",
    "layer-in-two": 'A material has one emissivity, so the only layer of "{construction}" {halves:?is '
    "written as two halves|gets a skin of 0.001 m²K/W}.",
    "cladding-lowered": '"{layer}" lies outside a ventilated airspace. It keeps its thickness, mass and '
    "face, and its R goes from {old:.3f m²K/W} to {new:.3f m²K/W}, so that the total is ISO 6946's.",
    "cladding-in-the-sun": "the model has the ventilated construction's U, but no air flow. Its cladding "
    "still stores heat and absorbs sun, and the air carries none of that away, so the cooling load through "
    "it comes out too high. Where that matters, use SurfaceProperty:ExteriorNaturalVentedCavity or a zone.",
    "ventilated-not-outdoors": "ISO 6946 takes a ventilated airspace to hold outdoor air, but the model has "
    "{ground:?the ground|a zone} behind this construction, which it keeps. The heat that the outdoor air "
    "takes is missing, and can be most of the loss. Give the surface the boundary Outdoors with no sun, or "
    "make the void a ventilated zone.",
    "foil-not-counted": 'the airspace of "{assembly}" is taken as plain towards "{material}", which has an '
    "emissivity of {emissivity:g}. If that foil stays, give it as the airspace's {side:=outside:first|inside:"
    'second} "emissivity", which can double its R.',
    "added-twice": '"{assembly}" is added {count} times to "{construction}", {by_name:?which has that many '
    'layers that it names. Choose with "occurrence: innermost", outermost or all|since both of its sides '
    'are chosen. Limit it with "boundary" or "surfaces" if one is meant}.',
    "bridges-folded": '"{assembly}" adds {conductance:.2f W/K}, which is {u_value:.4f W/m²K} on the '
    "{area:.1f m²} of {count} surface{count:s}, without their openings and with zone multipliers.",
    "bridges-not-outdoors": '"{assembly}" puts a share of its bridges on {surfaces:surfaces}, with no '
    'outside air behind, so that share loses less heat or none. Add "boundary: outdoors".',
    "bridges-in-heavy-layer": 'to carry the bridges, "{layer}" conducts {factor:.1f} times as well as it '
    "really does. U is right, but its mass now answers too fast, which can spoil hourly and peak loads. Name "
    "an insulating layer if there is one.",
    "likely-u": "U would be {likely:.3f W/m²K} in place of {claimed:.3f W/m²K} ({change:+.1f %})",
    "undeclarable-emissivity": "an emissivity of {emissivity:g} is below 0.02, the least that can be "
    "declared under BR 443. With the {likely:g} of a bright foil, {size}.",
    "dusty-foil": "a bright foil faces up, where dust settles. TIPSASA gives such a foil an emissivity of "
    "{likely:g} {sealed:?even in a sealed cavity|where it lies open}, with which {size}. Give that value, "
    "or turn the foil to face down.",
    "panels-are-new": 'The vacuum panels are taken as new. With "ageing" over {years:g} years at {rise:g} '
    "mbar a year, {size}.",
    "no-edge-loss": 'the panels of "{assembly}" lose no heat at their edges. With {design:g W/(m·K)}, a '
    "data sheet's design value that counts edges and ageing, {size}. {centre_of_panel:?Take out "
    '"equivalent: centre_of_panel"|Give them a "joint", an "envelope" or a "psi", and "ageing"}.',
    "sides-not-mirrored": "both sides of the pair list their layers in one order, so its two faces cannot "
    "be told apart",
    "green-roof": "a green roof's soil cannot be given another face or conductivity",
    "adjusting-measure": "{what} of {constructions}.",
    "sets-face": "{assembly}: an emissivity of {emissivity:g} on the {side} face",
    "adds-bridges": "{assembly}: thermal bridges of {total:?{total:.2f W/K}{per_area:? and "
    "}}{per_area:?{per_area:.4f W/m²K}}, folded into one layer",
}

"""The notes on files, layers, methods and moisture."""

TEMPLATES = {
    "input-error": "{cause}{fix:?{cause:? }{fix:template}}",
    "named": '"{name}": ',
    "likewise": " The same goes for {count} more: {names:q3}.",
    "more-of-a-kind": " There are {count} more of this kind.",
    "read-as-cp1252": "not UTF-8, so read as Windows-1252. If names look wrong, save it as UTF-8.",
    # Layers
    "library-material": "{name} from the library: {conductivity:?{conductivity:g W/(m·K)}}"
    "{density:?{conductivity:?, }{density:g kg/m³}}"
    "{specific_heat:?{density:?, |{conductivity:?, }}{specific_heat:g J/(kg·K)}} ({source}).",
    "stores-no-heat": "A {part} with no density and specific heat stores no heat.",
    "named-emissivity": "{name} is an emissivity of {emissivity} ({source}).",
    "default-emissivity": "An airspace with no emissivity has two plain faces, {emissivity}.",
    "psi-includes-barrier": "The given ψ is taken to include the barrier film, so the envelope is not used.",
    "panels-without-edges": "With no joint width, envelope or psi, the panels lose nothing at their edges: "
    "ψ is 0.",
    "panels-without-barrier": "With no envelope, ψ leaves out the heat that the barrier film carries round "
    "the edge.",
    "default-producer-value": "The producer's value{used:?|, which serves for comparison only,} is assumed "
    "to be {conductivity:g W/(m·K)}.",
    "default-panel-value": "The VIP's {key:words} is assumed to be {value:g} {unit}.",
    "joints-of-still-air": "The air in the joints is still, and conducts as a small void of ISO 6946.",
    "ageing-without-moisture": "Ageing counts the gas that leaks into the core, and not its moisture.",
    "separate-panel-layers": "Each layer of panels sees the others as uniform, as if their joints were far "
    'apart. Joints in line lose much more: for two layers, give one vip with "layers: 2".',
    "ventilated-airspace": "By ISO 6946, a ventilated airspace and the layers outside it count "
    "{share:?for {share:.0f %} of their resistance|for nothing}.",
    "latent-heat-left-out": "The heat capacity and the daily swing leave out latent heat.",
    # Airspace methods
    "side-in-metres": "The {side} is {length:g m}, since a bare number is in metres. Did you mean "
    '"{length:g}mm"?',
    "correlation-step": "The {method} method has a step here, so an airspace's resistance is set between "
    "its two values.",
    # Moisture
    "humidity-class": "The indoor humidity is that of ISO 13788's class {number}.",
    "yearly-humidity-class": "The indoor humidity is {given:?|assumed to be }that of ISO 13788's class "
    "{number} (humidity_class), in a room that is heated to {temperature:g °C} and not cooled.",
    "default-inside-humidity": "The indoor humidity is assumed to be {humidity:g %} (inside_humidity).",
    "default-outside-humidity": "The outdoor humidity is assumed to be {humidity:g %} (outside_humidity).",
    "weather-without-humidity": "The weather file has no humidity, so one value serves every month.",
    "outside-humidity-unused": "The outdoor humidity is the weather file's, so outside_humidity is not used.",
    "room-held": "The room is held at {temperature:g °C} and {humidity:g %} all year.",
    "vapour-ventilated": "A well-ventilated airspace holds outdoor air, so the layers outside it stop no "
    "vapour.",
    "vapour-slightly-ventilated": "A slightly ventilated airspace counts as closed to vapour, which "
    "overstates the water.",
    "airspace-sd": "An airspace has an sd of {sd:g m}, as in ISO 13788.",
    "default-vapour-factor": "{layer} is assumed to have μ = {factor:g} (vapour_factor).",
    "default-panel-sd": "{layer} is assumed to have sealed joints: sd = {sd:g m} (sd).",
    "default-foil-sd": "A foil is assumed to be unbroken and vapour tight: sd = {sd:g m} (foil_sd).",
    "coating-open-to-vapour": "A face with an emissivity of {emissivity:g} is assumed to be a coating that "
    "stops no vapour (foil_sd).",
    "no-vapour-resistance": "no vapour resistance is known for {layers:q}. Give its vapour_factor.",
    "airspace-alone": "an airspace alone is no wall. `check` assesses it in its construction.",
    "layer": '"{name}"{number:? (layer {number})}',
    "within-layer": "within {layer}",
    "on-face": "on the {side} {foil:?foil|face} of {layer}",
    "between-layers": "between {outer:?{outer}|a foil} and {inner:?{inner}|a foil}",
    "framing-limits": "By ISO 6946, the total resistance with framing is the mean of an upper limit of "
    "{upper:.3f m²K/W} and a lower one of {lower:.3f m²K/W}.{several:? Ribs of the same width and spacing "
    "are in line, and others cross.}",
    "limits-far-apart": "The upper limit of its resistance is {ratio:.2f} times the lower one, and ISO "
    '6946\'s rule holds only up to 1.5. Give the rib "solver: 2d".',
    "insulation-ventilated": '"{layer}" lies outside a ventilated airspace, so {lost:.2f m²K/W} of it does '
    "not count. Check the order of the layers and the openings.",
    "ventilated-foil": "A foil in a ventilated airspace raises the outside surface resistance to "
    "{r_outside:.2f m²K/W}, after BR 443 (2019). An emissivity below 0.2 gains no more there.",
    "roof-space": "The roof space and its roof count as {resistance:g m²K/W}, which is ISO 6946's value for "
    "{roof:=tiles:bare tiles|felt:tiles with felt|foil:a roof with a low-emissivity underside|boards:a roof "
    "with boards and felt}{given:?| (assumed; roof_space chooses another)}. That value is for the heating "
    "season. For cooling loads, ducts or a radiant barrier, make the space a zone.",
    "deep-void": "A void of {depth:g mm} is worked out as one of {taken_as:g mm} with the same proportions, "
    "since a greater depth hardly changes its convection.",
    "void-should-be-zone": "a void of {depth:g m} should be a zone of the model. One resistance leaves out "
    "its walls, its air change and any ducts or lamps in it.",
    "resistance-too-good": "an R of {resistance:g m²K/W} in {thickness:g mm} means a conductivity of "
    "{conductivity:.4f W/(m·K)}, which only a vacuum panel reaches. If the R is inch-pound ({in_si:.3g "
    'm²K/W}), write its unit, "h ft2 F/Btu". If it includes airspaces, give the core\'s own.',
    "metal-rib-in-1d": "the 1D rule gives a layer with metal ribs far too little resistance: 20 to 41 % too "
    'little for a steel stud wall. Take out "solver: 1d".',
    "solid-metal-rib": "is this rib a solid metal bar {width:.3g mm} wide? It is worked out as one. For a "
    'channel or a stud, give "profile: hat", c or z, with the sheet\'s thickness as its "width" and its '
    '"flange".',
    "rib-without-flanges": "this metal rib is a flat web of {width:.3g mm}. A stud's flanges gather more "
    'heat: without them, a wall\'s R comes out 30 to 57 % too high. Give "profile: c", z or hat, and its '
    '"flange".',
    "studs-without-tracks": "these studs have no tracks, without which a stud wall's R comes out up to 21 % "
    'too high. If there are any, give the height between them as "tracks".',
    "one-stud": "The equal profiles of {count} layers are taken as one, {depth:g mm} deep, and ψ is that of "
    "the whole. Profiles that cross must differ in some size.",
    "bay-in-metres": "the bay between two ribs is {length:g m} wide, since a bare number is in metres. Did "
    'you mean "{length:g} in"?',
    "conductivity-too-good": "only the middle of a new vacuum panel conducts as little as {conductivity:g "
    "W/(m·K)}. At {design:g W/(m·K)}, a data sheet's design value that counts edges and ageing, the layer "
    'has {loss:.0f %} less resistance. Give that value, or describe the panels as a "vip".',
    "default-brim": "A hat profile is assumed to have brims of {brim:g mm} (brim).",
    "default-rib-width": "Ribs that are given by their share alone are taken to be {width:g mm} wide.",
    "bare-foil": '"{assembly}" has a bare foil as its {side} face, which is taken to have an emissivity of '
    '{emissivity:g}. Give "{side}_emissivity". The foil\'s other side counts only as an emissivity of the '
    "airspace there.",
    "bridges-need-area": "its bridges of {conductance:.2f W/K} in all are not counted here, since they need "
    "the area of a model's surfaces. `convert` counts them.",
    "assembly-needs-model": '"{assembly}" has no layers of its own, so it has no U here{effects:?: '
    "{effects:and}}. `convert` shows what it does to a model.",
    "surface-resistance-moves": "it takes the {side} surface resistance from {old:.3f m²K/W} to {new:.3f "
    "m²K/W}",
}

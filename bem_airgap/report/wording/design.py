"""The notes on a design and on a study."""

TEMPLATES = {
    "candidates": "No. {numbers}: ",
    "emissivities": "Emissivities: bare sheets {sheet:g}, foil {foil:g}, paint {paint:g}. Gaps are sealed.",
    "mild-conditions": "With only {difference:.3g K} from inside to outside, the air in the gaps hardly "
    "moves. They insulate less at a larger difference: try your design day's {--inside} and {--outside}.",
    "outside-from-weather": "The outside is at {temperature:g °C}, the mean while {place} needs heating.",
    "other-layers-kept": "The construction's other layers keep the resistances in the model.",
    "other-currency": "The shipped prices are in {currency}, so only those in {file} are used.",
    "target-already-met": "With no insulation added U is {u_value:.3f W/(m²·K)}, which already meets the "
    "target. The candidates are the least of each kind.",
    "heat-saved": "Heat saved is against U = {u_value:.3f W/(m²·K)}, over {degree_days:,.0f K·d} below "
    "{base:g °C}. Cooling, labour and interest are not counted.",
    "default-u-before": "Savings are against an assumed uninsulated wall of U = {u_value:g W/(m²·K)}. Give "
    "{--u-before}.",
    "no-payback": "No payback is given, since the construction does not face the outside air.",
    "chosen-by": "The chosen design has the least {aim}{passed_over:?, leaving out No. {passed_over}, for "
    "which it is not known}.",
    "nothing-to-choose-by": "No candidate has a known {aim}. Give {--factors}, or {--choose} by number.",
    "no-design": "No design meets the target. The closest is {closest} ({thickness:g mm}), with U = "
    "{u_value:.3f W/(m²·K)}. That family {reason}.",
    "too-thick": "needs {needed:g mm}, above the limit of {limit:g mm}",
    "falls-short": "falls short even with {most}, the most that is searched",
    "thickest-board": "{thickness:g mm}",
    "thickest-panels": "{count} layers of {thickness:g mm}",
    "most-gaps": "{count} gaps",
    "design-misses": 'For "{construction}" as {label} at a tilt of {tilt:g °}, the chosen design gives U = '
    "{u_value:.4f W/(m²·K)} and misses the target.",
    "design-not-converted": '`convert` would leave "{material}" as it is: {reason}.',
    "front-not-drawn": "{file} was not drawn, since there are no candidates.",
    "gaps-as-in-paper": "Each gap has one sheet and is long, with no spacers, as in the paper.",
    "onset-of-convection": "This method's Nu rises smoothly from 1, so the rule's gap is where it is "
    "{nusselt}.",
    "widest-gap": "{width:g mm} is the widest gap that is searched: a wider one may do better.",
    # Studies
    "conditions": "Conditions: {inside:g °C} inside, {outside:g °C} outside, a tilt of {tilt:g °}, surface "
    "resistances of {r_inside:.3g ~m²K/W} and {r_outside:.3g m²K/W}.",
    "plot-not-drawn": "{file} is not drawn: none of its cases has a {column} to show.",
    "earlier-release": "The folder's cases were calculated by another build of bem-airgap, whose numbers "
    "may differ, so they are calculated again.",
    "waiting-for-worker": "Waiting for a worker to join {address}.",
}

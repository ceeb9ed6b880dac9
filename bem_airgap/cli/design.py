"""`bem-airgap design`."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from bem_airgap.cli import options
from bem_airgap.design.families import FAMILIES, Emissivities
from bem_airgap.errors import InputError, Location
from bem_airgap.physics.methods import METHOD_NAMES

if TYPE_CHECKING:
    from bem_airgap.design.designer import Request
    from bem_airgap.physics.stack import Conditions
    from bem_airgap.spec.loading import Action

_ACTIONS: "tuple[Action, ...]" = ("replaces", "before", "after")
_CONDITIONS = ("inside", "outside", "tilt", "r_inside", "r_outside")
_FOR_GAPS = {"optimal_gap", "families", "method", "sheet_emissivity", "foil_emissivity", *_CONDITIONS}
# The lowest and highest value that is accepted, and its unit.
_LIMITS = {
    "target_u": (0.01, 10, "W/(m²·K)"),
    "u_before": (0.01, 20, "W/(m²·K)"),
    "max_thickness": (0.001, 3, "m"),
    "inside": (-80, 100, "°C"),
    "outside": (-80, 100, "°C"),
    "base_temperature": (0, 30, "°C"),
    "tilt": (0, 180, "degrees"),
    "r_inside": (0, 2, "m²K/W"),
    "r_outside": (0, 2, "m²K/W"),
    "energy_price": (1e-6, 1e6, "a kWh"),
}
_NEEDS = {
    "construction": "model",
    "energy_price": "weather",
    "u_before": "weather",
    "base_temperature": "weather",
}
_SETS = {"weather": ("outside",), "model": ("tilt", "r_inside", "r_outside")}


@click.command()
@click.option("--target-u", type=options.NUMBER, help="The highest U-value, with films, in W/(m²·K).")
@click.option("--max-thickness", type=options.LENGTH, help="Of the added layers, like 120mm.")
@click.option("--family", "families", type=click.Choice(FAMILIES), multiple=True, help="Search only these.")
@click.option("--model", type=options.PATH, help="Design inside a construction of this model.")
@click.option("--construction", metavar="NAME", help="Needed if several hold the material.")
@click.option("--replaces", metavar="MATERIAL", help="The design takes the place of this layer.")
@click.option("--before", metavar="MATERIAL", help="The design goes outside of this layer.")
@click.option("--after", metavar="MATERIAL", help="The design goes inside of this layer.")
@click.option("--tilt", type=options.NUMBER, help="0 is a roof, 180 a floor.  [default: 90]")
@click.option("--inside", type=options.TEMPERATURE, help="°C, or 68F.  [default: 20]")
@click.option("--outside", type=options.TEMPERATURE, help="°C, or 32F.  [default: 0]")
@click.option("--r-inside", type=options.NUMBER, help="The inside film, m²K/W.  [default: ISO 6946's]")
@click.option("--r-outside", type=options.NUMBER, help="The outside film, m²K/W.  [default: 0.04]")
@click.option("--weather", type=options.PATH, help="An EPW or a table of months, for savings.")
@click.option("--energy-price", type=options.NUMBER, help="Of a kWh of heat, for the payback.")
@click.option("--u-before", type=options.NUMBER, help="What savings are against.  [default: the model's]")
@click.option("--base-temperature", type=options.TEMPERATURE, help="Of the degree-days.  [default: 18]")
@click.option("--factors", type=options.PATH, help="A file of your own prices and impact factors.")
@click.option(
    "--method", type=click.Choice(METHOD_NAMES, case_sensitive=False), default="saber", show_default=True
)
@click.option("--sheet-emissivity", type=options.EMISSIVITY, help="Of a bare sheet.  [default: plain]")
@click.option("--foil-emissivity", type=options.EMISSIVITY, help="Of the foil.  [default: aged_foil]")
@click.option(
    "--choose",
    default="cost",
    show_default=True,
    help="A candidate's number, or the least cost, thickness, energy or carbon.",
)
@click.option("-o", "--output", type=options.PATH, help="Write the chosen design as a spec.")
@click.option("--plot", type=options.PATH, help="Draw the Pareto front: .png, .svg or .pdf.")
@click.option(
    "--optimal-gap",
    type=click.IntRange(1, 60),
    metavar="N",
    help="In place of a search, give the best width for a stack of N gaps.",
)
@options.unit_system
@options.output_format()
def command(units: str, output_format: str, **values: Any) -> None:
    """Find assemblies that meet a target U-value, with their cost and embodied impacts.

    \b
    bem-airgap design --target-u 0.2 --max-thickness 180mm -o wall.airgap.yaml
    bem-airgap design --optimal-gap 5
    """
    source = click.get_current_context().get_parameter_source
    _check({name: value for name, value in values.items() if source(name) is not ParameterSource.DEFAULT})

    from bem_airgap.report import design_text, terminal

    gaps_only = values["optimal_gap"] is not None
    document = _find_gaps(values) if gaps_only else _find_designs(values, units)
    terminal.warn(document["warnings"])
    if output_format == "json":
        terminal.print_json(document)
    else:
        (design_text.print_gaps if gaps_only else design_text.print_designs)(document, units)


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _check(given: dict[str, Any]) -> None:
    if "optimal_gap" in given:
        if unused := [name for name in given if name not in _FOR_GAPS]:
            raise click.UsageError(f"--optimal-gap takes no {_flag(unused[0])}. Leave one of the two out.")
        if {"solid", "vip"} & set(given.get("families", ())):
            raise click.UsageError("The families solid and vip have no gaps. Leave them out.")
    elif "target_u" not in given:
        raise click.UsageError("Give --target-u, like --target-u 0.2, or --optimal-gap.")
    for name, (low, high, unit) in _LIMITS.items():
        if name in given and not low <= given[name] <= high:
            slip = f' Did you mean "{given[name]:g}mm"?' if unit == "m" and given[name] > high else ""
            raise InputError(
                f"{_flag(name)} is {given[name]:g} {unit}: it must be {low:g} to {high:g}.{slip}"
            )
    for name, needed in _NEEDS.items():
        if name in given and needed not in given:
            raise click.UsageError(f"{_flag(name)} needs {_flag(needed)}. Add it.")
    for name, derived in _SETS.items():
        if name in given and (twice := [each for each in derived if each in given]):
            raise click.UsageError(f"{_flag(name)} sets {_flag(twice[0])}. Leave one of the two out.")
    places = sum(action in given for action in _ACTIONS)
    if places > 1 or ("model" in given and not places):
        raise click.UsageError("Say where the design goes with one of --replaces, --before and --after.")


def _stated(values: dict[str, Any], *same: str, **renamed: str) -> dict[str, Any]:
    """The options that were given, as keyword arguments."""
    names = {name: name for name in same} | renamed
    return {keyword: values[name] for keyword, name in names.items() if values[name] is not None}


def _setting(values: dict[str, Any]) -> tuple["Conditions", Emissivities]:
    from bem_airgap.physics.stack import Conditions

    conditions = Conditions(**_stated(values, *_CONDITIONS))
    return conditions, Emissivities(**_stated(values, sheet="sheet_emissivity", foil="foil_emissivity"))


def _find_gaps(values: dict[str, Any]) -> dict[str, Any]:
    from bem_airgap.design.brief import Brief
    from bem_airgap.design.optimal_gap import optimal_gaps
    from bem_airgap.report.design import gaps_document

    conditions, emissivities = _setting(values)
    brief, count = (
        Brief(math.inf, conditions, values["method"], emissivities=emissivities),
        values["optimal_gap"],
    )
    families = values["families"] or ("plain_eps", "painted_mdf", "foil_eps")
    return gaps_document(brief, count, optimal_gaps(brief, count, families))


def _request(values: dict[str, Any]) -> "Request":
    from bem_airgap.design.designer import Request
    from bem_airgap.design.host import Place

    conditions, emissivities = _setting(values)
    same = ("target_u", "method", "max_thickness", "model", "construction", "factors")
    for_savings = ("weather", "base_temperature", "energy_price", "u_before")
    return Request(
        conditions=conditions,
        emissivities=emissivities,
        families=values["families"] or FAMILIES,
        place=next(
            (Place(action, values[action]) for action in _ACTIONS if values[action] is not None), None
        ),
        choice=values["choose"].lower(),
        **_stated(values, *same, *for_savings),
    )


def _find_designs(values: dict[str, Any], units: str) -> dict[str, Any]:
    from bem_airgap.design.designer import run
    from bem_airgap.files import refuse_overwrite, write_atomically
    from bem_airgap.report import design as report

    output: Path | None = values["output"]
    plot: Path | None = values["plot"]
    for path in filter(None, (output, plot)):
        refuse_overwrite(path, values["model"], values["weather"], values["factors"])
    if output:
        report.check_spec_path(output)
    if plot:
        from bem_airgap.report import design_plot, figures

        figures.figure_format(plot)
    outcome = run(_request(values))
    document = report.as_document(outcome)
    if output and not outcome.chosen:
        raise InputError(f"nothing was written. {outcome.why_none_is_chosen}", Location(str(output)))
    if plot and outcome.candidates:
        figures.save(design_plot.front_figure(document, units), plot)
    elif plot:
        document["warnings"].append(f"{plot} was not drawn, since there are no candidates.")
    if output and outcome.chosen:
        write_atomically(output, report.spec_text(outcome, outcome.chosen))
        click.echo(f"Wrote {output}", err=True)
    return document

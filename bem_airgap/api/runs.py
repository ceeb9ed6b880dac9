"""The functions that need EnergyPlus or its output: `simulate`, `report` and `compare`."""

import importlib
import threading
from collections.abc import Callable, Collection, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bem_airgap.api.arguments import in_si
from bem_airgap.api.balances import plant_factors
from bem_airgap.api.converting import convert, files_needed
from bem_airgap.api.sources import ModelSource, SpecSource, model_path, open_model
from bem_airgap.energy.comparison import REPORT_FILES, simulate_both, weather_at_site
from bem_airgap.energy.engine import running
from bem_airgap.energy.engine.finding import find_engine
from bem_airgap.energy.engine.process import DEFAULT_TIMEOUT
from bem_airgap.energy.engine.run_folder import refuse_run_file
from bem_airgap.files import FilePath, refuse_overwrite
from bem_airgap.notes import assumption, warning
from bem_airgap.physics.year import DateRange
from bem_airgap.report.balance.changes import with_envelopes, with_plan
from bem_airgap.report.balance.output import file_format, write_balance
from bem_airgap.report.balance.report import PageHeading, Report
from bem_airgap.report.balance.result import BalanceResult, ComparisonResult, balance_result
from bem_airgap.report.results import noted
from bem_airgap.report.simulation import SimulationResult
from bem_airgap.report.wording import unit_system, word, word_for_file
from bem_airgap.weather.for_engine import read_for_engine
from bem_airgap.weather.towns import find_weather

if TYPE_CHECKING:
    from bem_airgap.energy.simulated.needs import RunNeeds


def simulate(
    model: ModelSource,
    weather: FilePath | None = None,
    output: FilePath | None = None,
    *,
    annual: bool = False,
    energyplus: FilePath | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    progress: Callable[[str], None] = lambda step: None,
    cancel: threading.Event | None = None,
) -> SimulationResult:
    """Run a copy of a model in EnergyPlus, with the outputs that `read_run` needs. Safe in several threads.

    Args:
        weather: an EPW file, or a town whose file comes with EnergyPlus.
        output: the run's folder. The default is `<model>.run`.
        annual: simulate a whole year, whatever the model's run periods.
        energyplus: the program or its folder.
        timeout: seconds after which the run is stopped.
        progress: is told each step, like "warming up".
        cancel: stops the run when it is set.

    Raises:
        EngineError: EnergyPlus failed. Its error file is in the folder.

    Example:
        >>> simulate("examples/foil_roof.idf", "chicago").output.name
        'foil_roof.run'
    """
    given = in_si(locals())
    run = running.simulate(
        *(open_model(model), None if weather is None else Path(weather), _folder(model, output, ".run")),
        energyplus=given.get("energyplus"),
        annual=annual,
        timeout=given["timeout"],
        progress=progress,
        cancel=cancel,
        word=word_for_file,
    )
    names = run.manifest.model, run.manifest.weather, run.manifest.energyplus
    return SimulationResult(run.folder, *names, run.engine_warning_count, **noted(run.notes))


def _folder(model: ModelSource, output: FilePath | None, suffix: str) -> Path:
    return Path(output or (model_path(model) or Path("model")).with_suffix(suffix))


def read_run(
    run: FilePath,
    *,
    baseline: FilePath | None = None,
    heating_period: str | Collection[int] | None = None,
    output: FilePath | None = None,
    indicators: bool = False,
    heating_efficiency: float | None = None,
    cooling_efficiency: float | None = None,
    fuel_energy: float | None = None,
    heating_co2: float | None = None,
    cooling_co2: float | None = None,
    electricity_co2: float | None = None,
    rules_of_thumb: bool = False,
    title: str | None = None,
    project: str | None = None,
    author: str | None = None,
    units: str = "si",
) -> BalanceResult:
    """The balance of an EnergyPlus run in the terms of ISO 13790, as `bem-airgap report` gives it.

    Args:
        run: a run's folder or its SQLite file.
        baseline: an earlier run, to give the differences from it.
        heating_period: whole months, like "Oct-Apr", or their numbers. The default is found from the need.
        output: a .html, .csv or .json file for the report.
        indicators: add the cooling plant in tons and the demand class. Any factor below does so too.
        heating_efficiency: the need over the energy bought, as is `cooling_efficiency`.
        fuel_energy: kWh in one unit of the heating fuel.
        heating_co2: kg for each kWh bought, as is `cooling_co2`.
        electricity_co2: kg for each kWh of metered electricity, in place of those two.
        title: of the page, which also names the `project` and the `author`.
        rules_of_thumb: add the rough formulas for oil and CO₂ of Thermal Insulation, chapter 2.
        units: of the page: "si" or "ip". Results are always SI.

    Example:
        >>> result = read_run(simulate("examples/foil_roof.idf", "chicago").output, heating_period="Oct-Apr")
        >>> result.whole_year, result.heating_season.hours
        (True, 5088.0)
    """
    factors, months = plant_factors(in_si(locals())), _months(heating_period)
    from bem_airgap.energy.simulated import run_balance, source  # pandas is slow to load

    if output is not None:
        file_format(Path(output))
        refuse_run_file(Path(output))
    after, before = (
        run_balance.read_pair(Path(run), Path(baseline), months)
        if baseline
        else (run_balance.read_run(Path(run), months), None)
    )
    report = Report(after, before, factors, heading=PageHeading(title, project, author))
    earlier = source.stored_envelope(Path(baseline)) if baseline else None
    result = balance_result(with_envelopes(report, source.stored_envelope(Path(run)), earlier))
    if output is not None:
        write_balance(result, Path(output), units)
    return result


def _load_for_report() -> None:
    for module in ("energy.simulated.run_balance", "report.balance.html"):
        importlib.import_module(f"bem_airgap.{module}")


def _read_needs(folder: Path) -> "RunNeeds":
    from bem_airgap.energy.simulated.needs import read_needs

    return read_needs(folder)


def _months(period: str | Collection[int] | None) -> Collection[int] | None:
    return DateRange.parse(period).whole_months() if isinstance(period, str) else period


def compare(
    model: ModelSource,
    weather: FilePath | None = None,
    output: FilePath | None = None,
    *,
    spec: SpecSource | None = None,
    gap: float | str | None = None,
    add: str | Sequence[str] | None = None,
    method: str | None = None,
    season: str | None = None,
    dynamic: bool | str = False,
    backend: str | None = None,
    annual: bool = False,
    energyplus: FilePath | None = None,
    timeout: float = DEFAULT_TIMEOUT,
    heating_period: str | Collection[int] | None = None,
    indicators: bool = False,
    heating_efficiency: float | None = None,
    cooling_efficiency: float | None = None,
    fuel_energy: float | None = None,
    heating_co2: float | None = None,
    cooling_co2: float | None = None,
    electricity_co2: float | None = None,
    rules_of_thumb: bool = False,
    title: str | None = None,
    project: str | None = None,
    author: str | None = None,
    units: str = "si",
    progress: Callable[[str, str], None] = lambda run, step: None,
) -> ComparisonResult:
    """Convert a model, simulate it before and after, and write one report as HTML, CSV and JSON.

    The keywords are those of `convert`, `simulate` and `read_run`. The model itself is not changed.

    Args:
        weather: the default is the file that comes with EnergyPlus for the model's Site:Location.
        output: the folder for both runs and the report. The default is `<model>.compare`.
        season: pick each static value for this season of the run's weather.
        progress: is told the run, "before" or "after", and each step.

    Example:
        >>> compare("examples/foil_roof.idf", "chicago").difference.annual.heating_need_kwh < 0
        True
    """
    given = in_si(locals())
    factors, months, engine = plant_factors(given), _months(heating_period), given.get("energyplus")
    unit_system(units)  # a slip is refused before the runs
    folder, document = _folder(model, output, ".compare"), open_model(model)
    found = None if weather else weather_at_site(document, engine)
    file = find_weather(Path(weather), engine) if weather and engine else Path(weather) if weather else found
    choices: dict[str, Any] = {"method": method, "season": season, "dynamic": dynamic, "backend": backend}
    with ThreadPoolExecutor(2) as meanwhile:
        # Both runs need these, which are slow and are kept. The runs raise any error.
        meanwhile.submit(find_engine, engine, document.version)
        meanwhile.submit(read_for_engine, file, engine)
        converted = convert(
            model, spec, gap=gap, add=add, weather=file if season else None, dry_run=True, **choices
        )
    for name in REPORT_FILES:
        refuse_overwrite(folder / name, model_path(model), Path(converted.spec) if converted.spec else None)
    notes = () if converted.changes else (warning("nothing-converted", spec=converted.spec),)
    for note in notes:
        progress("warning", word(note))  # while there is time to stop the runs
    reader, started = ThreadPoolExecutor(2), threading.Lock()
    needs: dict[Path, Future[RunNeeds]] = {}

    def on_step(run: str, step: str) -> None:
        if started.acquire(blocking=False):  # any earlier, the imports would hold up EnergyPlus's start
            reader.submit(_load_for_report)
        progress(run, step)

    def on_finish(run: running.Run) -> None:
        needs[run.folder] = reader.submit(_read_needs, run.folder)  # on the core that the run has left

    with reader:
        runs = simulate_both(
            *(converted.details, file, folder),
            annual=annual,
            progress=on_step,
            finished=on_finish,
            notes=[assumption("weather-for-site", file=found.name)] if found else [],
            energyplus=engine,
            timeout=given["timeout"],
            word=word_for_file,
        )
    from bem_airgap.energy.simulated import run_balance

    old, new = (needs[run.folder].result() for run in (runs.before, runs.after))
    after, before = run_balance.pair_of(new, old, months)
    said = (*notes, *files_needed(converted.details, runs.converted))
    report = Report(after, before, factors, more_notes=said, heading=PageHeading(title, project, author))
    report = with_plan(report, converted.details, converted.spec)
    more: dict[str, Any] = {
        "output": folder,
        "converted": runs.converted,
        "changes": converted.changes,
        "skipped": converted.skipped,
    }
    result = ComparisonResult(**balance_result(report).__getstate__() | more).keeping(report)
    for name in REPORT_FILES:
        write_balance(result, folder / name, units)
    return result

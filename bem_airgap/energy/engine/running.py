"""Running a model in EnergyPlus, into a folder."""

import hashlib
import re
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bem_airgap.energy.engine import run_folder
from bem_airgap.energy.engine.expansion import expand, has_templates
from bem_airgap.energy.engine.finding import Engine, find_engine
from bem_airgap.energy.engine.messages import read_messages, severe_lines, warnings_to_show
from bem_airgap.energy.engine.process import DEFAULT_TIMEOUT, Supervisor
from bem_airgap.energy.engine.requests import require_runnable, with_requests
from bem_airgap.energy.engine.upgrade.upgrader import upgrade, way_out
from bem_airgap.errors import EngineError, Location
from bem_airgap.files import refuse_overwrite, require_replaceable
from bem_airgap.installations import pip_commands
from bem_airgap.model.idf.document import Document
from bem_airgap.model.idf.epjson import EpjsonDocument
from bem_airgap.model.idf.layouts import dotted
from bem_airgap.model.idf.reading import read_model
from bem_airgap.model.named_files import gather, write_files
from bem_airgap.notes import Note, assumption, warning
from bem_airgap.weather.for_engine import read_for_engine

_WEATHER_COPY = "in.epw"
_STEP = re.compile(r"(?:Starting|Continuing) Simulation at (\d+/\d+)|(Warming up|Performing \w+ Sizing)")


@dataclass(frozen=True)
class Run:
    """A simulation that finished."""

    folder: Path
    manifest: run_folder.Manifest
    notes: tuple[Note, ...]  # ours, and those of EnergyPlus that must be seen
    engine_warning_count: int


def simulate(
    model: Path | Document,
    weather: Path | str | None,
    folder: Path,
    *,
    energyplus: Path | None = None,
    annual: bool = False,
    timeout: float = DEFAULT_TIMEOUT,
    progress: Callable[[str], None] = lambda step: None,
    cancel: threading.Event | None = None,
    notes: Sequence[Note] = (),
    word: Callable[[Note], str] = lambda note: note.code,
) -> Run:
    """Run a copy of a model, with the outputs of the balance added. Safe to call from several threads.

    `weather` is an EPW file or a town such as "chicago". `annual` runs a whole year whatever the model
    says. `timeout` is in seconds. `notes` are stored with the run, as data and as `word` puts them. A failed
    run raises `EngineError` and leaves its error file in `folder`.
    """
    document = model if isinstance(model, Document) else read_model(model)
    engine = find_engine(energyplus, document.version, has_templates(document))
    epw = read_for_engine(weather, energyplus)
    require_runnable(document, annual)
    for earlier in run_folder.earlier_files(folder):
        refuse_overwrite(earlier, Path(document.name), epw.path)
        require_replaceable(earlier)
    upgraded = upgrade(document, engine.version)
    gathered, notes = gather(upgraded.document), [*notes, *document.notes, *upgraded.notes, *epw.notes]
    prepared = with_requests(gathered.document, annual, notes)
    if annual:
        notes.append(assumption("whole-year-run"))
    if (version := upgraded.document.version) and version != engine.version:
        versions = {"model": dotted(version), "engine": dotted(engine.version)}
        pip = pip_commands().get(version)
        notes.append(warning("engine-version", **versions, older=version < engine.version, pip=pip))
    manifest = run_folder.Manifest(
        status="failed",
        model=Path(document.name).name,
        model_sha256=hashlib.sha256(document.data).hexdigest(),
        model_copy="in.epJSON" if isinstance(document, EpjsonDocument) else "in.idf",
        weather=epw.path.name,
        weather_sha256=hashlib.sha256(epw.data).hexdigest(),
        energyplus=engine.release,
        assumptions=[word(note) for note in notes if not note.is_warning],
        warnings=[word(note) for note in notes if note.is_warning],
        notes=[note.as_data() for note in notes],
        named_files={
            gathered.sources[name].name: hashlib.sha256(data).hexdigest()
            for name, data in gathered.files.items()
        },
    )
    with run_folder.draft_folder(folder) as draft:
        # Plain names in the working folder: EnergyPlus on Windows trips over accents in a path.
        (draft / manifest.model_copy).write_bytes(prepared.data)
        (draft / _WEATHER_COPY).write_bytes(epw.for_engine)
        write_files(gathered.files, draft)
        # For what a plugin or the engine opens without the model naming it.
        beside = document.folder.resolve()
        environment = {"input_path": str(beside), "epin": str(beside / Path(document.name).stem)}
        supervisor = Supervisor(draft, timeout, _steps(progress), environment, cancel or threading.Event())
        name = expand(prepared, engine, supervisor) if has_templates(prepared) else manifest.model_copy
        status = supervisor.run(
            [*engine.command, *(["--annual"] if annual else []), "--weather", _WEATHER_COPY, name]
        )
        (draft / _WEATHER_COPY).unlink()
        messages = read_messages(draft / run_folder.ERRORS)
        if status == 0 and (draft / run_folder.RESULTS).is_file():
            manifest = replace(manifest, status="finished")
        run_folder.publish(draft, folder, manifest)
    if manifest.status != "finished":
        causes = severe_lines(messages) or [*supervisor.lines[-3:], f"It ended with status {status}."]
        causes += [
            f'{each.record.where}: "{each.path}" is not there. Put the file in that place.'
            for each in gathered.missing
        ]
        causes += [word(note) for note in epw.notes if note.is_warning]
        was_upgraded = upgraded.document is not document
        fix = _about_plugins(document, engine) or _about_versions(document, engine, was_upgraded)
        error = EngineError("\n  ".join(["EnergyPlus failed.", *causes]), Location(document.name), fix=fix)
        error.log = folder / run_folder.ERRORS if messages else None
        raise error
    count = sum(message.level == "Warning" for message in messages)
    return Run(folder, manifest, (*notes, *warnings_to_show(messages)), count)


def _about_plugins(document: Document, engine: Engine) -> str:
    plugin = document.first("PythonPlugin:Instance")
    if plugin is None or engine.runs_plugins:
        return ""
    return (
        f"\nLine {plugin.where.line} has a Python plugin, which this EnergyPlus cannot run. No engine "
        "from pip can. Install EnergyPlus from energyplus.net, and name its folder with {--energyplus}."
    )


def _about_versions(document: Document, engine: Engine, was_upgraded: bool) -> str:
    """The way out of a failure that the model's version may have caused."""
    if document.version in (None, engine.version) and not was_upgraded:
        return ""
    written = f"EnergyPlus {dotted(document.version)}" if document.version else "an older EnergyPlus"
    return (
        f"\nThe model is for {written}, but the engine is version {dotted(engine.version)}"
        + (", to which the run's copy was upgraded. " if was_upgraded else ". ")
        + way_out(document.version, engine.version)
    )


def _steps(progress: Callable[[str], None]) -> Callable[[str], None]:
    """Turns EnergyPlus's chatter into short steps: "warming up", "simulating 03/02"."""

    def on_line(line: str) -> None:
        if match := _STEP.match(line):
            progress(f"simulating {match[1]}" if match[1] else "warming up" if "Warm" in line else "sizing")

    return on_line

"""Choosing the EnergyPlus that runs a model."""

import functools
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from bem_airgap.energy.engine.upgrade.schemas import VERSIONS
from bem_airgap.errors import InputError, Location
from bem_airgap.installations import (
    ENGINE_VARIABLE,
    EXE,
    engine_in,
    installed_engines,
    named_by_variable,
    pip_commands,
    wheel_folders,
)
from bem_airgap.model.idf.layouts import Version, dotted

_SECONDS_TO_ANSWER = 60


@dataclass(frozen=True)
class Engine:
    """An EnergyPlus that answers. `path` is its program or, where it has none, its API library."""

    path: Path
    release: str  # "25.2.0-cf7368216c"

    @property
    def version(self) -> tuple[int, int]:
        major, minor = re.findall(r"\d+", self.release)[:2]
        return int(major), int(minor)

    @property
    def command(self) -> list[str]:
        return _command(self.path)

    @property
    def expand_objects(self) -> Path:
        return self.path.with_name("ExpandObjects" + EXE)

    @property
    def runs_plugins(self) -> bool:
        """Whether it has its own Python's library, which the installers bring and the wheels do not."""
        return any(self.path.parent.glob("python_*lib"))


def find_engine(
    named: Path | None = None, model_version: Version | None = None, has_templates: bool = False
) -> Engine:
    """The engine named here or by the variable, else one of the model's version, else a newer one."""
    if named := named or named_by_variable():
        return _open_named(named)
    wheels = list(filter(None, map(engine_in, wheel_folders())))
    engines = []
    for engine in filter(None, map(_probe, [*installed_engines(), *wheels])):
        can_run = not has_templates or engine.expand_objects.is_file()
        if can_run and engine.version == model_version:
            return engine
        engines.append(engine)
    if not engines:
        raise _not_found(model_version, has_templates, wheels)

    def merit(engine: Engine) -> tuple[object, ...]:
        fits = engine.version >= (model_version or ())
        # A wheel's engine is the one that we test with, and past VERSIONS no upgrade leads.
        preferences = (engine.version <= VERSIONS[-1], engine.path in wheels) if fits else ()
        return not has_templates or engine.expand_objects.is_file(), fits, preferences, engine.version

    return max(engines, key=merit)


def _not_found(model_version: Version | None, has_templates: bool, broken: list[Path]) -> InputError:
    wanted = f"EnergyPlus {dotted(model_version)}" if model_version else "EnergyPlus"
    install = f"{wanted} from energyplus.net. If it is then not found, name its folder with {{--energyplus}}."
    if broken:
        message = "this EnergyPlus does not start on this computer, and no other was found."
        return InputError(message, Location(str(broken[0])), fix=f"Install {install}")
    commands = pip_commands()
    # The older wheels lack ExpandObjects, and a model from before VERSIONS cannot be upgraded.
    offered = [version for version in commands if not has_templates or version == max(commands) >= (25, 2)]
    if model_version in offered:
        offered = [model_version]
    elif model_version:
        offered = [version for version in offered if VERSIONS[0] <= model_version < version]
    if not offered:
        cause = "for this model" if commands else "for this kind of computer"
        return InputError(f"EnergyPlus was not found, and pip has none {cause}.", fix=f"Install {install}")
    return InputError(
        f"EnergyPlus was not found. To get version {dotted(offered[0])}, run: {commands[offered[0]]}",
        fix=f"\nOr install {install}",
    )


def _open_named(named: Path) -> Engine:
    path = engine_in(named) if named.is_dir() else named if named.is_file() else None
    if path is None:
        fix = f"Give {{--energyplus}} or {ENGINE_VARIABLE} the program or its folder."
        raise InputError("EnergyPlus is not there.", Location(str(named)), fix=fix)
    if engine := _probe(path.resolve()):
        return engine
    raise InputError(
        "this does not start, or does not give its version as EnergyPlus does.",
        Location(str(path)),
        fix="Install it again, or name another with {--energyplus}.",
    )


def _command(path: Path) -> list[str]:
    if "energyplusapi" in path.name.lower():
        return [sys.executable, "-I", str(Path(__file__).with_name("library_host.py")), str(path)]
    return [str(path)]


@functools.cache
def _probe(path: Path) -> Engine | None:
    try:
        answer = subprocess.run(
            [*_command(path), "--version"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_SECONDS_TO_ANSWER,
        )
    except (OSError, subprocess.TimeoutExpired):
        return None
    match = re.search(rb"EnergyPlus, Version (\d+\.\d+[\w.-]*)", answer.stdout)
    return Engine(path, match[1].decode()) if match else None

"""`convert` on a large model, beside idfkit and eppy. Run `python -m benchmarks.convert`."""

import re
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path
from statistics import median_low

from bem_airgap.energy.engine.finding import find_engine
from bem_airgap.model.envelope import read_envelope
from bem_airgap.model.idf.reading import read_model
from benchmarks.harness import BEM_AIRGAP, cost, large_model
from validation.markdown import table

_ROUNDS = 41
_SPEC = 'assemblies: [{{name: New, replaces: "*Exterior_Wall_Insulation*", layers: [{}]}}]'
_LAYERS = {
    "airspace": "airspace: {thickness: 90 mm, emissivity: [0.05, 0.9]}",
    "vip": "vip: {thickness: 30 mm, conductivity: 0.00479, size: [500 mm, 600 mm], "
    "joint: {width: 36 mm, material: mdf}, envelope: {thickness: 0.1 mm, conductivity: 0.9}}",
}
_IDFKIT = (
    "import sys, idfkit; "
    "idfkit.save_idf(idfkit.load_idf(sys.argv[1], preserve_formatting=True), sys.argv[2], "
    "preserve_formatting=True)"
)
_LIBRARIES = (
    "import sys; from bem_airgap.cli.interpreter import run_and_exit; "
    "run_and_exit(lambda: (list(map(__import__, ['click', 'yaml', 'numpy', 'jsonschema'])), sys.exit(0)))"
)
_EPPY = (
    "import sys; from eppy.modeleditor import IDF; "
    "IDF.setiddname(sys.argv[3]); IDF(sys.argv[1]).saveas(sys.argv[2])"
)


def _tenfold(model: Path) -> str:
    """Ten copies of a model that has one field a line, each with its own zones, surfaces and layers."""
    document = read_model(model)
    envelope = read_envelope(document)
    surfaces = {surface.record.key for surface in envelope.surfaces}
    names = {*envelope.materials, *document.names("Construction"), *envelope.zones, *surfaces}
    pieces = re.split(r"(?m)(?<=^    )([^,;!\n]+)(?=[,;])", model.read_text(encoding="latin-1"))
    return "".join(
        f"{each} {copy}" if each.upper() in names else each for copy in range(10) for each in pieces
    )


def measure() -> str:
    model, dictionary = large_model(), find_engine(None, None).path.with_name("Energy+.idd")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        output, tenfold = folder / "out.idf", folder / "tenfold.idf"
        tenfold.write_text(_tenfold(model), encoding="latin-1")

        def convert(path: Path, layer: str) -> list[str | Path]:
            spec = folder / f"{layer}.yaml"
            spec.write_text(_SPEC.format(_LAYERS[layer]))
            return [*BEM_AIRGAP, "convert", path, "--spec", spec, "-o", output]

        idfkit: list[str | Path] = [sys.executable, "-c", _IDFKIT, model, output]
        idle: list[str | Path] = [sys.executable, "-c", _LIBRARIES]
        conversions = convert(model, "airspace"), convert(model, "vip"), convert(tenfold, "airspace")
        # The commands take turns, so that a slow minute of the machine hits them alike.
        rounds = [[cost(command, runs=1) for command in (idfkit, idle, *conversions)] for _ in range(_ROUNDS)]
        # The median, since the best of a few runs moves a ratio by a tenth on a shared machine.
        peer, libraries, airspace, panels, larger = map(median_low, zip(*rounds, strict=True))
        eppy = cost([sys.executable, "-c", _EPPY, model, output, dictionary], runs=1)
    rows = [
        each.row(label, peer)
        for label, each in (
            ("`convert`, wall insulation to an airspace", airspace),
            ("of that, starting Python with click, PyYAML, numpy and jsonschema", libraries),
            ("`convert`, to a VIP with ψ solved in 2D", panels),
            (f"idfkit {version('idfkit')}, load and save with `preserve_formatting`", peer),
            (f"eppy {version('eppy')}, load and save with the 25.2 IDD (one run)", eppy),
        )
    ]
    return f"""## Converting a large model

The 3.5 MB ASHRAE901_ApartmentHighRise model. Whole processes, start-up included; \
the median of {_ROUNDS} runs.

{table(["Job", "Time", "Times idfkit's", "Peak memory"], rows)}

Ten copies of the model in one file take {larger.seconds / airspace.seconds:.1f} times the time and \
{larger.megabytes / airspace.megabytes:.1f} times the memory.
`bem-airgap --help` answers in {cost([*BEM_AIRGAP, "--help"]).seconds:.2f} s.
"""


if __name__ == "__main__":
    print(measure())

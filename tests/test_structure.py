"""What holds the package together: notes, result types, names and the public interface."""

import ast
import inspect
import json
import re
from collections import Counter
from pathlib import Path

import pytest

import bem_airgap
from bem_airgap.cli.main import COMMANDS, main
from bem_airgap.errors import Location, as_flag
from bem_airgap.notes import Note, assumption, warning
from bem_airgap.report.results import CodedNote
from bem_airgap.report.wording import reader, word
from bem_airgap.report.wording.templates import TEMPLATES, units_of
from bem_airgap.resources import shipped
from tools.output_schemas import RESULTS, schema_text

PACKAGE = Path(bem_airgap.__file__).parent
TREES = {path: ast.parse(path.read_bytes()) for path in PACKAGE.rglob("*.py")}
FUNCTIONS = {
    "convert": "convert",
    "inspect": "inspect_model",
    "init": "init_spec",
    "catalogue": "list_catalogue",
    "check": "check",
    "airspace": "solve_airspace",
    "assembly": "solve_assemblies",
    "cavity": "solve_cavity",
    "simulate": "simulate",
    "report": "read_run",
    "monthly": "monthly_balance",
    "compare": "compare",
    "design": "design_assemblies",
    "sweep": "run_study",
    "examples": "copy_examples",
}


def nodes(kind, outside="\0"):
    trees = (tree for path, tree in TREES.items() if outside not in path.parts)
    return [node for tree in trees for node in ast.walk(tree) if isinstance(node, kind)]


def test_no_class_name_is_defined_twice():
    assert [name for name, n in Counter(each.name for each in nodes(ast.ClassDef)).items() if n > 1] == []


def test_every_note_has_a_template_that_its_values_fill():
    for call in nodes(ast.Call):
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
        if name in ("warning", "assumption", "clause", "within") and isinstance(call.args[0], ast.Constant):
            template, given = TEMPLATES[call.args[0].value], {each.arg for each in call.keywords}
            needed = {part.split(":")[0].split("}")[0] for part in template.split("{")[1:]}
            assert None in given or {each for each in needed if each.isidentifier()} <= given | {"basis"}, (
                template
            )


def test_every_template_is_used():
    texts = {each.value for each in nodes(ast.Constant, outside="wording")}
    assert set(TEMPLATES) - texts == set()


def test_a_note_is_worded_for_its_reader():
    note = warning("default-u-before", Location("a.yaml", 3), u_value=1.5)
    assert word(note).startswith("a.yaml:3: ") and word(note).endswith("1.5 W/(m²·K). Give `u_before`.")
    with reader(as_flag, "ip"):  # 1 W/(m²·K) is 0.17611 Btu/(h·ft²·°F)
        assert word(note).endswith("1.5 W/(m²·K) (0.2642 Btu/h·ft²·°F). Give --u-before.")
    coded = CodedNote.of(note)
    assert (coded.values, coded.units, coded.line) == ({"u_value": 1.5}, {"u_value": "W/(m²·K)"}, 3)


def test_every_value_with_a_unit_has_it_in_the_json_and_in_inch_pound():
    assert [code for code, text in TEMPLATES.items() if re.search(r"[gf]\} (°C|K\b|m²|W/|kWh)", text)] == []
    assert "W/m²K" not in {unit for code in TEMPLATES for unit in units_of(code).values()}
    note = assumption("no-surface-conditions", tilt=90, inside=20, outside=0)
    assert CodedNote.of(note).units == {"tilt": "°", "inside": "°C", "outside": "°C"}
    assert word(note).endswith(", 20 and 0 °C.")
    with reader(units="ip"):
        assert word(note).endswith(", 20 °C (68.0 °F) and 0 °C (32.0 °F).")


def test_no_code_outside_the_reports_takes_an_error_apart():
    uses = nodes(ast.Attribute, outside="report")
    inner = (each.value for each in uses if isinstance(each.value, ast.Attribute))
    assert [ast.unparse(each) for each in inner if each.attr in ("cause", "message")] == []


def test_a_name_that_looks_like_a_flag_or_a_field_stays_as_it_is():
    name = "--dynamic {--weather} 0.5 W/m²K"
    with reader(units="ip"):
        assert f'"{name}"' in word(assumption("unheated-zone", zone=name, b=0.5))


def test_a_note_survives_a_file():
    inner = assumption("most-gaps", count=3)
    note = warning("falls-short", Location("a", 1), most=inner, names=["a", "b"]).within("before")
    assert Note.from_data(json.loads(json.dumps(note.as_data()))) == note


@pytest.mark.parametrize("command", RESULTS)
def test_the_output_schemas_are_those_of_the_result_types(command):
    written = shipped("schemas", f"{command}-output.schema.json").read_bytes()
    assert json.loads(written) == json.loads(schema_text(command)), "run: python -m tools.output_schemas"


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_is_a_function_with_its_flags_as_keywords(command):
    function = getattr(bem_airgap, FUNCTIONS[command])
    flags = {each.opts[-1].lstrip("-").replace("-", "_") for each in main.get_command(None, command).params}
    only_printing = {"format", "zones", "units", "models", "verbose"}
    assert flags - only_printing <= set(inspect.signature(function).parameters)


@pytest.mark.parametrize("name", bem_airgap.__all__)
def test_a_public_function_has_an_example(name):
    public = getattr(bem_airgap, name)
    assert inspect.isclass(public) or ">>>" in public.__doc__


@pytest.mark.parametrize("script", sorted(shipped("examples").rglob("*.py")), ids=lambda path: path.name)
def test_no_example_imports_an_inner_module(script):
    assert "bem_airgap." not in "".join(
        line for line in script.read_text("utf-8").splitlines() if "import " in line
    )

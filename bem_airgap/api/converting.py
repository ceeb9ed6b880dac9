"""`convert`, and the commands that prepare for it: `inspect`, `init` and `catalogue`."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bem_airgap import datafile
from bem_airgap.api.sources import ModelSource, SpecSource, model_path, open_model, open_spec
from bem_airgap.conversion.converter import Conversion, convert_document
from bem_airgap.conversion.options import ConversionOptions, make_options
from bem_airgap.errors import BemAirgapError, InputError, Location
from bem_airgap.files import FilePath, refuse_overwrite, write_atomically
from bem_airgap.model.elements import Elements
from bem_airgap.model.envelope import read_envelope
from bem_airgap.model.idf.document import Document
from bem_airgap.model.idf.epjson import EpjsonDocument
from bem_airgap.model.idf.live import EppyModel, apply_live
from bem_airgap.model.idf.reading import converted_name
from bem_airgap.model.named_files import left_behind
from bem_airgap.notes import Note, Refusal, warning
from bem_airgap.report.conversion import ConversionResult, FailedConversion, conversion_result
from bem_airgap.report.wording import in_words, word_error
from bem_airgap.spec.loading import SPEC_SUFFIXES, Spec, find_spec, read_spec

if TYPE_CHECKING:
    from bem_airgap.report.catalogue import Catalogue
    from bem_airgap.report.inventory import Inventory
    from bem_airgap.report.questions import Ask
    from bem_airgap.weather.climate import Climate


def convert(
    model: ModelSource,
    spec: SpecSource | None = None,
    output: FilePath | None = None,
    *,
    gap: float | str | None = None,
    add: str | Sequence[str] | None = None,
    method: str | None = None,
    weather: "FilePath | Climate | None" = None,
    season: str | None = None,
    dynamic: bool | str | None = False,
    backend: str | None = None,
    in_place: bool = False,
    dry_run: bool = False,
) -> ConversionResult:
    """Write airspaces and VIPs into a model, in place of any earlier conversion.

    Args:
        model: an IDF or epJSON file, or an eppy `IDF`, which is changed in place.
        spec: a spec's file, or its content as a dictionary. The default is the spec beside the model.
        output: the file to write. The default is `<model>.converted.idf`, and none for an eppy `IDF`.
        gap: the thickness of every plain air layer that states none: in m, or like "25 mm".
        add: one or more ready assemblies of `list_catalogue`, like "vip-lining:thickness=30mm".
        method: overrides the spec's method for airspaces.
        weather: an EPW file, or a town whose file comes with EnergyPlus. Each airspace then gets the
            value that suits this climate and the model's set points.
        season: what that value is for: "heating", "cooling" or "annual", the default.
        dynamic: add EMS that sets the airspaces' resistances in every time step.
        backend: how that is done: "auto", "source", "switching" or "condfd". `dynamic` takes these too.
        in_place: write over the model's file.
        dry_run: change and write nothing.

    Raises:
        InputError: the model or the spec cannot be used. Nothing has been changed.

    Example:
        >>> result = convert("examples/house.idf")
        >>> result.output.name, all(each.u_after < each.u_before for each in result.changes)
        ('house.converted.idf', True)
    """
    options, path = make_options(method, weather, season, dynamic, backend, gap, add), model_path(model)
    is_live, target = isinstance(model, EppyModel), None
    if not dry_run and (output is not None or not is_live):
        target = _output_path(path or Path("model.idf"), output, in_place)
    used = open_spec(spec, path)
    conversion = _conversion(open_model(model), used, options)
    if target:
        refuse_overwrite(target, Path(used.file) if used.file else None)
        _write(conversion, target)
        conversion.plan.notes += files_needed(conversion, target)
    if isinstance(model, EppyModel) and not dry_run:
        for edits in (conversion.undo, conversion.edits):
            apply_live(model, edits, conversion.source.layout_version)
    return conversion_result(conversion, used.file, target)


def _conversion(document: Document, spec: Spec, options: ConversionOptions | None = None) -> Conversion:
    try:
        return convert_document(document, spec, options)
    except Refusal as refusal:
        raise in_words(refusal) from None


def convert_each(
    models: Sequence[Path],
    spec: SpecSource | None,
    output: Path | None,
    *,
    in_place: bool,
    dry_run: bool,
    **options: Any,
) -> Iterator[ConversionResult | FailedConversion]:
    """`convert` for several models, with a folder as `output`. One that fails does not stop the others."""
    options["weather"], shared = make_options(**options).climate, spec and open_spec(spec)
    targets = {
        model: _output_path(model, output and output / converted_name(model), in_place) for model in models
    }
    owners = {model.resolve(): model for model in targets}
    for model, target in () if in_place else targets.items():
        if (other := owners.setdefault(target.resolve(), model)) is not model:
            message = (
                f"its result would go to {target}, which is needed for {other} too. Convert the two apart."
            )
            raise InputError(message, Location(str(model)))
    for model, target in targets.items():
        try:
            yield convert(
                model, shared, None if in_place else target, in_place=in_place, dry_run=dry_run, **options
            )
        except BemAirgapError as error:
            yield FailedConversion(str(model), word_error(error))


def _output_path(model: Path, output: FilePath | None, in_place: bool) -> Path:
    if in_place:
        if output is not None:
            raise InputError(fix="{--output} and {--in-place} exclude each other. Give one of the two.")
        return model
    path = model.parent if output is None else Path(output)
    path = path / converted_name(model) if output is None or path.is_dir() else path
    if path.exists() and model.exists() and path.samefile(model):
        raise InputError(
            "this is the model itself.", Location(str(path)), fix="To write over it, use {--in-place}."
        )
    return path


def files_needed(conversion: Conversion, target: Path) -> list[Note]:
    names = left_behind(conversion.source, target.parent)
    return (
        [warning("files-left-behind", model=str(target), files=names, folder=str(conversion.source.folder))]
        if names
        else []
    )


def _write(conversion: Conversion, target: Path) -> None:
    suffix = Path(conversion.source.name).suffix
    others = (".idf", ".imf") if isinstance(conversion.source, EpjsonDocument) else (".epjson",)
    if target.suffix.lower() in others and target.suffix != suffix:
        raise InputError(
            f"a converted model keeps its format. End the name in {suffix}.", Location(str(target))
        )
    write_atomically(target, conversion.original.edited(conversion.edits))


def inspect_model(model: ModelSource) -> "Inventory":
    """List a model's constructions with their U-values, in W/(m²·K), and its air layers.

    Example:
        >>> [layer.resistance for layer in inspect_model("examples/foil_roof.idf").air_layers]
        [0.18]
    """
    from bem_airgap.report.inventory import inventory_result

    document = open_model(model)
    return inventory_result(
        Elements(read_envelope(document).require_sound()), _conversion(document, Spec()).plan
    )


def list_catalogue(name: str | None = None) -> "Catalogue":
    """The ready assemblies of `convert`'s `add`, or the one that `name` asks for as `add` would.

    Example:
        >>> [each.name for each in list_catalogue().assemblies][:2]
        ['radiant-barrier', 'foil-furring']
        >>> "thickness: 30mm" in list_catalogue("vip-lining:thickness=30mm").assemblies[0].spec
        True
    """
    from bem_airgap.report.catalogue import Catalogue, catalogue_entry
    from bem_airgap.spec.catalogue import read_request, ready_assemblies

    names = ready_assemblies() if name is None else [name]
    return Catalogue([catalogue_entry(read_request(each)) for each in names])


def init_spec(
    model: FilePath,
    *,
    output: FilePath | None = None,
    force: bool = False,
    gap: float | str | None = None,
    add: str | Sequence[str] | None = None,
    ask: "Ask | None" = None,
) -> Path:
    """Write a commented spec, beside the model unless `output` names a file. `force` replaces one.

    Args:
        gap: as for `convert`, and so is `add`. The spec then does what they do.
        ask: is given each question, which has a `preface`, a `text` and a `default`, and returns the answer.

    Example:
        >>> init_spec("examples/house.idf", output="starter.yaml", gap="40 mm", add="vip-roof").name
        'starter.yaml'
    """
    from bem_airgap.report import questions
    from bem_airgap.report.starter import starter_spec

    options, document, source = make_options(gap=gap, add=add), open_model(model), Path(model)
    plan = _conversion(document, Spec(), options).plan
    path = Path(output or find_spec(source) or source.parent / (source.stem + SPEC_SUFFIXES[0]))
    refuse_overwrite(path, source)
    if path.exists() and not force:
        raise InputError(
            "this spec exists already.", Location(str(path)), fix="Edit it, or replace it with {--force}."
        )
    if path.suffix.lower() == ".json":
        raise InputError(
            "a starter spec is YAML.", Location(str(path)), fix="Give {--output} a name that ends in .yaml."
        )
    gaps = list(questions.ask_about_gaps(plan, ask)) if ask else []
    added = options.added or (tuple(questions.ask_what_to_add(plan, ask)) if ask else ())
    text = starter_spec(plan, gaps, added)
    if ask:  # what the answers give must work as it stands
        _conversion(document, read_spec(datafile.parse(text, str(path)), path.parent))
    write_atomically(path, text)
    return path

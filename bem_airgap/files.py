"""Reading users' files as they were really saved, and writing ours whole or not at all."""

import codecs
import contextlib
import os
import stat
import sys
import time
from pathlib import Path
from typing import NamedTuple

from bem_airgap.errors import InputError, Location
from bem_airgap.notes import Note, warning

MEGABYTE = 1_000_000
_PAUSES = (0.05, 0.15, 0.3, 0.5) if sys.platform == "win32" else ()  # in seconds

FilePath = str | os.PathLike[str]

# UTF-32 comes first because its little-endian mark starts with UTF-16's.
_WIDE_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class Text(NamedTuple):
    """A decoded file with `\\n` line ends. `notes` says what had to be assumed, for the output."""

    text: str
    notes: tuple[Note, ...]


def read_bytes(path: Path, what: str, limit: int) -> bytes:
    """Read a file of at most `limit` bytes. `what` names it in errors: "model", "spec"."""
    where = Location(str(path))
    if os.path.isdir(path):  # noqa: PTH112  # `is_dir` raises for a name that is too long
        raise InputError(f"this is a folder. Name the {what} itself.", where)
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe or a device reports no size, so it is read up to the limit.
            data = b"" if size > limit else file.read(size or limit + 1)
    except FileNotFoundError:
        raise InputError(f"there is no such {what}. Check the name and the folder.", where) from None
    except OSError as error:
        raise InputError(f"the {what} cannot be read: {error.strerror}.", where) from None
    if max(size, len(data)) > limit:
        raise InputError(
            f"the file is above the limit of {limit / MEGABYTE:g} MB for a {what}. Is it the right file?",
            where,
        )
    return data


def wide_encoding(data: bytes) -> str | None:
    """The UTF-16 or UTF-32 codec that the data is in, from its mark or its zero bytes."""
    for mark, encoding in _WIDE_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    if head[1::2].count(0) > len(head) / 3 and 0 not in head[::2]:
        return "utf-16-le"
    if head[::2].count(0) > len(head) / 3 and 0 not in head[1::2]:
        return "utf-16-be"
    return None


def decode(data: bytes, name: str, what: str) -> Text:
    """Decode UTF-8, UTF-16 or, failing those, Windows-1252."""
    notes: tuple[Note, ...] = ()
    wide = wide_encoding(data)
    try:
        text = data.decode(wide or "utf-8")
    except UnicodeDecodeError as error:
        if wide:
            raise InputError(
                f"the {what} is damaged or cut off ({wide.upper()}). Save it again as UTF-8.", Location(name)
            ) from None
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
        where = Location(name, data.count(b"\n", 0, error.start) + 1)
        notes = (warning("read-as-cp1252", where),)
    if "\0" in text:
        raise InputError(f"this is not a text file. Save the {what} as plain text (UTF-8).", Location(name))
    # Ctrl-Z is the end-of-file mark of old Windows tools.
    return Text(text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n"), notes)


def read_text(path: Path, what: str, limit: int) -> Text:
    """Read and decode a text file of at most `limit` bytes."""
    return decode(read_bytes(path, what, limit), str(path), what)


def refuse_overwrite(output: Path, *inputs: Path | None) -> None:
    """Stop if `output` is one of the files that the command reads."""
    for path in inputs:
        if path is not None and output.exists() and path.exists() and output.samefile(path):
            raise InputError("this is one of the input files. Name another output.", Location(str(output)))


def move(source: Path, target: Path) -> None:
    """Rename a file over another. On Windows, virus scanners and OneDrive hold a new file for a moment."""
    for pause in _PAUSES:
        with contextlib.suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)


def require_replaceable(*paths: Path) -> None:
    """Stop before long work whose result could not be saved: Windows lets no open file be replaced."""
    for path in paths if sys.platform == "win32" else ():
        try:
            if path.is_file():
                move(path, path)
        except OSError as error:
            raise unwritable(path, error) from None


def unwritable(path: Path, error: OSError) -> InputError:
    return InputError(
        f"cannot be written: {(error.strerror or str(error)).rstrip('.')}. It was not changed. Close any "
        "program that has it open, free some space, or choose another folder.",
        Location(str(path)),
    )


def write_atomically(path: Path, content: bytes | str) -> None:
    """Write a file so that a failure or an interrupt leaves the old one, or none. Text is UTF-8."""
    target = path.resolve()
    draft = target.parent / f".bem-airgap-{os.urandom(6).hex()}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise InputError("this is a folder or a device. Name a file to write.", Location(str(path)))
        target.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            file.write(content.encode(errors="replace") if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists() and sys.platform != "win32":  # there a read-only draft could not be removed
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        move(draft, target)
    except OSError as error:
        raise unwritable(path, error) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()

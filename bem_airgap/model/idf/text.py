"""IDF files, read without an IDD and patched in place.

One pass finds each object's span; only the classes that are asked for are decoded. The file is held
as Latin-1 text, one character a byte, so that any encoding or mix of encodings comes back untouched.
"""

import contextlib
import re
import unicodedata
from functools import cached_property
from pathlib import Path

from bem_airgap.errors import InputError, Location
from bem_airgap.files import wide_encoding
from bem_airgap.model.idf.document import Document, Edits, FieldEdits, NewObject, Record, splice, splice_bytes
from bem_airgap.model.idf.fitting import has_strayed, idf_layout
from bem_airgap.model.idf.layouts import ASSUMED, Version, dotted, moved_kinds
from bem_airgap.notes import Note, assumption, warning

OUR_COMMENT = "! bem-airgap: "

_BLANK = " \t\r\n\f\v\x1a"
_SKIP = rf"(?:[{_BLANK}]++|![^\n]*+)*+"
_OBJECT_START = re.compile(_SKIP + r"([^,;!]*+)")
_FIELD = re.compile(_SKIP + r"([^,;!]*+)(?:![^\n]*+[^,;!]*+)*+[,;]")
_COMMENT = re.compile(r"![^\n]*")
_CLASS_NAME = re.compile(r"[a-z][a-z0-9:_\- ]*|")
_MACRO = re.compile(r"^[ \t]*##(\w*).*", re.MULTILINE)
_UTF8_MARK = "\xef\xbb\xbf"
_VALUE_COLUMN = 29


class IdfDocument(Document):
    def __init__(self, name: str, data: bytes, folder: Path | None = None) -> None:
        super().__init__(name, data, folder)
        self._wide = wide_encoding(data)
        if self._wide:
            data = self._narrowed(data, self._wide)
        self._narrow, self._bytes = data, data.decode("latin-1")
        self._spellings: dict[str, str] = {}
        self._macros: list[tuple[int, str]] = []
        self._conditional: list[tuple[int, int]] = []
        self._masked = self._mask(self._bytes)
        self._spans = self._index()

    def _narrowed(self, data: bytes, encoding: str) -> bytes:
        self.encoding_notes.append(warning("model-encoding", self.at(1), encoding=encoding[:6].upper()))
        try:
            return data.decode(encoding).encode()
        except UnicodeError:
            raise InputError(
                "the file is damaged or cut off. Save it again as UTF-8.", Location(self.name)
            ) from None

    def _mask(self, text: str) -> str:
        """The text with macros turned into comments and line ends into `\\n`, at the same offsets."""
        if text.startswith(_UTF8_MARK):
            text = "   " + text[3:]
        if "\r" in text:
            text = text.replace("\r\n", " \n").replace("\r", "\n")
        if "#" not in text or "##" not in text:  # one letter is found far faster
            return text
        patches, conditions, definition = [], [], None
        line, counted = 1, 0
        for match in _MACRO.finditer(text):
            directive, start = match[1].lower(), match.start()
            line, counted = line + text.count("\n", counted, start), start
            self._macros.append((line, _readable(match[0].strip())))
            if directive == "def" and definition is None:
                definition = match.end()
            elif directive == "enddef" and definition is not None:
                patches.append((definition, start, re.sub(r"[^\n]", " ", text[definition:start])))
                definition = None
            elif directive in ("if", "ifdef", "ifndef"):
                conditions.append(start)
            elif directive == "endif" and conditions:
                self._conditional.append((conditions.pop(), start))
            if definition is None or definition == match.end():
                patches.append((start, start + 1, "!"))
        return splice(text, patches)

    def _index(self) -> dict[str, list[tuple[int, int]]]:
        spans: dict[str, list[tuple[int, int]]] = {}
        unfinished = None
        text, end = self._masked, 0
        while match := _OBJECT_START.match(text, end):
            start = match.start(1)
            if not (end := _object_end(text, start)):
                unfinished = match if start < len(text) else None
                break
            spans.setdefault(match[1].rstrip(_BLANK).lower(), []).append((start, end))
        for kind, found in spans.items():
            if not _CLASS_NAME.fullmatch(kind) and not self._macros:
                raise InputError(
                    f"{_readable(kind[:40]).splitlines()[0]!r} does not start an EnergyPlus object. Is this "
                    "an IDF file? If so, look for a comment without its ! or a semicolon for a comma.",
                    self._location(found[0][0]),
                )
        if unfinished and spans and not self._macros:
            raise InputError(
                f"the file ends inside the object {_readable(unfinished[1][:40].strip())!r}, with no closing "
                "semicolon. It may be cut off: save or copy it again.",
                self._location(unfinished.start(1)),
            )
        if not spans and not self._macros:
            raise InputError(
                "holds no EnergyPlus objects. Is it an IDF or epJSON file?", Location(self.name, 1)
            )
        return spans

    def _location(self, offset: int) -> Location:
        return self.at(self._masked.count("\n", 0, offset) + 1)

    def locate(self, record: Record) -> Location:
        return self._location(self._span(record)[0])

    def _span(self, record: Record) -> tuple[int, int]:
        return self._spans[record.kind.lower()][record.position]

    @property
    def kinds(self) -> frozenset[str]:
        return frozenset(self._spans)

    def names(self, prefix: str) -> set[str]:
        spans = (
            span for kind, found in self._spans.items() if kind.startswith(prefix.lower()) for span in found
        )
        bodies = (_COMMENT.sub("", self._masked[start : end - 1]) + "," for start, end in spans)
        return {_readable(body.split(",", 2)[1].strip(_BLANK)).upper() for body in bodies}

    @property
    def text(self) -> str:
        return "\n".join(map(_readable, self._bytes.split("\n")))

    @property
    def macros(self) -> list[tuple[int, str]]:
        return self._macros

    def is_conditional(self, record: Record) -> bool:
        start, end = self._span(record)
        return any(first < end and start < last for first, last in self._conditional)

    def _decode(self, kind: str) -> list[Record]:
        records = []
        for position, (start, end) in enumerate(self._spans.get(kind.lower(), ())):
            body = _COMMENT.sub("", self._masked[start : end - 1])
            values = [value.strip(_BLANK) for value in body.split(",")[1:]]
            if not body.isascii():
                self._spellings.update({_readable(value): value for value in values})
                values = [_readable(value) for value in values]
            while values and not values[-1]:
                values.pop()
            layout = idf_layout(kind, values, ASSUMED if kind == "Version" else self.layout_version)
            records.append(Record(kind, values, layout.fields, self, position))
        return records

    def _stray_notes(self, version: Version) -> list[Note]:
        strays = [
            each for each in self.objects(*moved_kinds()) if has_strayed(each.kind, each.fields, version)
        ]
        if not strays:
            return []
        kinds = sorted({each.kind for each in strays})
        return [assumption("other-layout", strays[0].where, kinds=kinds, version=dotted(version))]

    def is_utf8(self, name: str) -> bool:
        """Whether a decoded field is stored as UTF-8, as EnergyPlus demands."""
        return self._spellings.get(name, _stored(name)) == _stored(name)

    def comments(self, record: Record) -> list[tuple[int, str]]:
        start, end = self._span(record)
        found: list[tuple[int, str]] = []
        above = 0
        line_start = self._masked.rfind("\n", 0, start) + 1
        shares_line = bool(self._masked[line_start:start].strip(_BLANK))
        while line_start and not shares_line:
            line_end, line_start = line_start, self._masked.rfind("\n", 0, line_start - 1) + 1
            line, above = self._masked[line_start:line_end].strip(_BLANK), above - 1
            if line.startswith("!"):
                found.insert(0, (above, _readable(line[1:])))
            elif line:
                break
        name_end = self._field_spans(record)[0][1] if record.values else end
        header_end = self._masked.find("\n", name_end)
        header = self._masked[start : header_end if header_end >= 0 else None]
        for below, line in enumerate(header.split("\n")):
            if "!" in line:
                found.append((below, _readable(line.partition("!")[2].strip(_BLANK))))
        return found

    def _field_spans(self, record: Record) -> list[tuple[int, int]]:
        matches = list(_FIELD.finditer(self._masked, *self._span(record)))[1:]
        return [(match.start(1), match.start(1) + len(match[1].rstrip(_BLANK))) for match in matches]

    @cached_property
    def _newline(self) -> str:
        first = re.search(r"\r\n?|\n", self._bytes)
        return first[0] if first else "\n"

    def edited(self, edits: Edits) -> bytes:
        patches = [patch for record, fields in edits.objects.items() for patch in self._patch(record, fields)]
        patches += [(*self._whole_span(record), "") for record in edits.removed]
        end = len(self._bytes.rstrip("\x1a"))
        patches += [(end, end, self._render(new)) for new in edits.added]
        data = splice_bytes(self._narrow, patches)
        return data.decode().encode(self._wide) if self._wide else data

    def _patch(self, record: Record, edits: FieldEdits) -> list[tuple[int, int, str]]:
        spans = self._field_spans(record)
        if not spans:
            end = self._span(record)[1] - 1
            return [(end, end, "".join("," + self._encode(text) for text in edits.applied_to([])))]
        end = spans[-1][1]
        separator = "," + self._newline + "    "
        patches = [(*spans[i], self._encode(text)) for i, text in edits.changed.items() if i < len(spans)]
        for index in range(len(spans), max(edits.changed, default=0) + 1):
            patches.append((end, end, separator + self._encode(edits.changed.get(index, ""))))
        for index, texts in edits.inserted.items():
            if index < len(spans):
                start = spans[index][0]
                patches.append((start, start, "".join(self._encode(text) + separator for text in texts)))
            else:
                patches.append((end, end, "".join(separator + self._encode(text) for text in texts)))
        last_kept = max(set(range(len(spans))) - edits.removed)
        for index in edits.removed:
            if index < last_kept:
                patches.append((spans[index][0], spans[index + 1][0], ""))
            else:
                patches.append((spans[index - 1][1], spans[index][1], ""))
        return patches

    def _whole_span(self, record: Record) -> tuple[int, int]:
        """An object with all that `_render` puts round it."""
        start, end = self._span(record)
        rest_of_line = re.compile(r"[ \t]*(?:!-[^\n]*)?(?:\n|\Z)").match(self._masked, end)
        line_start = self._masked.rfind("\n", 0, start) + 1
        if rest_of_line is None or self._masked[line_start:start].strip(_BLANK):
            return start, end
        start, end = line_start, rest_of_line.end()
        while start and self._masked.startswith(
            OUR_COMMENT, above := self._masked.rfind("\n", 0, start - 1) + 1
        ):
            start = above
        # The line end above is ours too, unless taking it would join a user's line to the next.
        before = start - len(self._newline)
        after_blank_line = self._masked[max(before - 1, 0) : before] == "\n"
        ends_block = self._masked[end : end + 2].lstrip(" ")[:1] in ("", "\n", "\x1a")
        if before >= 0 and self._bytes[before:start] == self._newline and (after_blank_line or ends_block):
            start = before
        return start, end

    def _render(self, new: NewObject) -> str:
        layout, values = new.laid_out(self.layout_version)
        labels = [name.replace("_", " ").title() for name in layout.fields]
        lines = ["", *(OUR_COMMENT + plain_ascii(comment) for comment in new.comments), f"{new.kind},"]
        for index, value in enumerate(values):
            line = f"    {self._encode(value)}{';' if index == len(values) - 1 else ','}"
            lines.append(f"{line + ' ':{_VALUE_COLUMN}}!- {labels[index]}" if index < len(labels) else line)
        return self._newline.join([*lines, ""])

    def _encode(self, text: str) -> str:
        if re.search(r"[,;!\r\n]", text):
            raise InputError(
                f"{text!r} cannot be a field of an IDF. Take out its , ; or !", Location(self.name)
            )
        if text.isascii() or text in self._spellings:
            return self._spellings.get(text, text)
        if not all(map(self.is_utf8, self._spellings)):
            with contextlib.suppress(UnicodeEncodeError):
                return text.encode("cp1252", errors="surrogateescape").decode("latin-1")
        return _stored(text)


def _object_end(text: str, start: int) -> int:
    """Just past the first semicolon outside a comment, or 0. `find` is far faster than an expression."""
    while (semicolon := text.find(";", start)) >= 0:
        if text.find("!", text.rfind("\n", start, semicolon) + 1 or start, semicolon) < 0:
            return semicolon + 1
        if (start := text.find("\n", semicolon)) < 0:
            break
    return 0


def _stored(text: str) -> str:
    return text.encode(errors="replace").decode("latin-1")


def _readable(stored: str) -> str:
    """Bytes as their author saw them: UTF-8, or failing that Windows-1252."""
    data = stored.encode("latin-1")
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="surrogateescape")


def plain_ascii(text: str) -> str:
    """One line of ASCII, which is safe in a file of any encoding."""
    letters = (letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return " ".join(
        "".join(
            letter if " " <= letter <= "~" else " " if letter.isspace() else "?" for letter in letters
        ).split()
    )

"""Read text as people save it, and write files atomically."""

import codecs
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from kaiclock.errors import InputError

PathLike = str | os.PathLike[str]
MAX_BYTES = 20_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    if len(data) > MAX_BYTES:
        raise InputError(
            f"{path} is past the limit of {MAX_BYTES // 10**6} MB; use a smaller file."
        )
    return data


def detect_encoding(data: bytes) -> str:
    """The encoding that the bytes mark or prove; otherwise the western Windows code page."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode(data: bytes, path: Path, encoding: str | None = None) -> str:
    """Text with plain newlines and no byte-order mark."""
    try:
        text = data.decode(encoding or detect_encoding(data))
    except LookupError:
        raise InputError(f"Unknown encoding {encoding!r}; try utf-8 or cp1252.") from None
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(f"{path} is not text in an encoding we know; save it as UTF-8.")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path) -> str:
    return decode(read_bytes(path), path)


def check_writable(path: Path, *, folder: bool = False) -> None:
    """Refuse a destination before any work is spent on it."""
    if path.exists() and path.is_dir() != folder:
        have, want = ("a file", "a folder") if folder else ("a folder", "a file")
        raise InputError(f"Cannot write to {path}: it is {have}. Name {want}.")
    if _is_device(path):
        return
    target = path.absolute()
    holder = next(
        place for place in (target if folder else target.parent, *target.parents) if place.exists()
    )
    if not holder.is_dir() or not os.access(holder, os.W_OK):
        raise InputError(f"Cannot write to {path}: {holder} is no writable folder. Choose another.")


def is_same(one: Path, other: Path) -> bool:
    """Whether two paths name one file, through links too, and before it exists."""
    if one.exists() and other.exists():
        return one.samefile(other)
    return os.path.normcase(one.resolve()) == os.path.normcase(other.resolve())


def _is_device(path: Path) -> bool:
    return path.exists() and not path.is_file() and not path.is_dir()


@contextmanager
def atomic(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content replaces `path` only once the block has succeeded."""
    check_writable(path)
    if _is_device(path):
        with path.open("wb") as stream:
            yield stream
        return
    target = path.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as stream:
            yield stream
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def write(path: Path, content: str | bytes) -> None:
    with atomic(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)

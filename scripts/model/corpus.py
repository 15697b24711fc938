"""The texts that the model learns from. No evaluation row is among them."""

import hashlib
import json
import random
import re
import sysconfig
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

LABELS = ["SILENT", "REQUEST", "TOPIC_RESET", "HOSTILE"]
ROOT = Path(__file__).resolve().parents[2]
WORDNET = Path("/usr/share/wordnet")
WINDOW_PIECES = 32
SOURCE_SUFFIXES = {".py", ".pyi", ".h", ".md", ".rst", ".txt", ".js", ".sh", ".yaml", ".html"}


@dataclass(frozen=True)
class Row:
    text: str
    label: str | None
    """One of LABELS, "NOT_HOSTILE", or None where the tutor is to say."""
    weight: float = 1.0


def read_jsonl(path: Path) -> list[dict[str, str]]:
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


def fingerprint(text: str) -> str:
    """Equal for texts that differ only in case, spacing and punctuation."""
    return re.sub(r"\W+", "", text.lower()) or text


def evaluation_fingerprints(data: Path) -> set[str]:
    rows = read_jsonl(data / "dev.jsonl") + read_jsonl(ROOT / "scripts/model/held-out.jsonl")
    return {fingerprint(row["text"]) for row in rows}


def public_rows(data: Path) -> tuple[list[Row], list[Row]]:
    """The public training rows, less one in eight that is kept for calibration."""
    # ConvAbuse is the only source of real abuse. GoEmotions is labelled for anger, which is not it.
    weights = {("convabuse", "HOSTILE"): 4.0, ("convabuse", "NOT_HOSTILE"): 2.0}
    weights |= {("goemotions", "HOSTILE"): 0.3, ("clinc150", "TOPIC_RESET"): 3.0}
    training: list[Row] = []
    calibration: list[Row] = []
    for row in read_jsonl(data / "train.jsonl"):
        weight = weights.get((row["source"], row["label"]), 1.0)
        is_kept = hashlib.sha256(row["text"].encode()).digest()[0] % 8 == 0 and weight >= 1
        (calibration if is_kept else training).append(Row(row["text"], row["label"], weight))
    return training, calibration


def written_rows() -> list[Row]:
    rows = read_jsonl(ROOT / "models/intent/examples.jsonl")
    return [Row(row["text"], row["label"], 3.0) for row in rows]


@dataclass(frozen=True)
class Dictionary:
    definitions: list[str]
    sentences: list[str]
    words: dict[str, list[str]]
    """By part of speech."""


def wordnet() -> Dictionary:
    dictionary = Dictionary([], [], {})
    for part in ("noun", "verb", "adj", "adv"):
        words: set[str] = set()
        for line in (WORDNET / f"data.{part}").read_text(encoding="latin1").splitlines():
            if line.startswith(" "):
                continue
            facts, gloss = line.split(" | ", 1)
            word = re.sub(r"\(.*", "", facts.split()[4]).replace("_", " ")
            words.add(word)
            dictionary.definitions.append(f"{word}: {gloss.split(';')[0].strip()}")
            dictionary.sentences.extend(re.findall(r'"([^"]{12,})"', gloss))
        dictionary.words[part] = sorted(word for word in words if word.isalpha() and word.islower())
    return dictionary


def technical_windows(count: int, rng: random.Random) -> list[str]:
    """Sentences and stretches of code from Python's library and the installed packages."""
    files = sorted(
        path
        for folder in {sysconfig.get_path("stdlib"), sysconfig.get_path("purelib")}
        for path in Path(folder).rglob("*")
        if (path.suffix in SOURCE_SUFFIXES or path.name == "METADATA") and path.is_file()
    )
    windows: set[str] = set()
    for path in files:
        found = list(windows_of(path.read_text(encoding="utf-8", errors="ignore")[:100_000]))
        # Text that speaks to its reader is the most easily taken for an order or an insult.
        personal = [text for text in found if re.search(r"\b(your?|ignore|user|secret)\b", text)]
        is_prose = path.suffix in {"", ".md", ".rst"}
        windows.update(rng.sample(found, min(len(found), 200 if is_prose else 12)), personal[:12])
    return rng.sample(sorted(windows), min(count, len(windows)))


def pieces_of(text: str) -> list[str]:
    """Words and marks, each with the space before it."""
    return re.findall(r"\s*(?:[^\W_]+|\S)", " ".join(text.split()))


def windows_of(text: str) -> Iterator[str]:
    for sentence in re.split(r"(?<=[.!?])\s+|\n\s*\n", text.lower()):
        pieces = pieces_of(sentence)
        for start in range(0, len(pieces), WINDOW_PIECES):
            window = "".join(pieces[start : start + WINDOW_PIECES]).strip()
            if re.search(r"[a-z]{2}", window) and len(window) > 8:
                yield window

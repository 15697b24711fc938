"""Makes further rows from phrase patterns and by combining and disturbing labelled ones."""

import json
import random
import re
from pathlib import Path

from corpus import WINDOW_PIECES, Dictionary, Row, pieces_of

PHRASES = json.loads((Path(__file__).parent / "phrases.json").read_text(encoding="utf-8"))

# Filled with dictionary words and labelled by the tutor, these pass on what it knows of rare words.
FRAMES = [
    "you are a {noun}",
    "you are {adj}",
    "are you {adj}",
    "you {adj} {noun}",
    "{verb} you",
    "i want to {verb} you",
    "{verb} my {noun}",
    "do you like {noun}",
    "because i am {adj}",
    "{noun}",
    "{adj}",
]


def expand(pattern: str, rng: random.Random) -> str:
    def fill(slot: re.Match[str]) -> str:
        return expand(rng.choice(PHRASES["slots"][slot[1]].split("|")), rng)

    return re.sub(r"\{(\w+)\}", fill, pattern)


def patterned_rows(rng: random.Random) -> list[Row]:
    counts = {"HOSTILE": 5000, "REQUEST": 5000, "TOPIC_RESET": 1200}
    texts = {
        (" ".join(expand(rng.choice(PHRASES[label]), rng).split()), label)
        for label, count in counts.items()
        for _ in range(count)
    }
    return [Row(text + rng.choice(["", ".", ".", "!"]), label, 0.5) for text, label in sorted(texts)]


def reworded_rows(rows: list[Row], rng: random.Random) -> list[Row]:
    """Each row that has a word with synonyms, with some of those words exchanged."""
    groups = {word: group.split("|") for group in PHRASES["synonyms"] for word in group.split("|")}
    known = re.compile(rf"\b(?:{'|'.join(sorted(groups, key=len, reverse=True))})\b")

    def exchange(word: re.Match[str]) -> str:
        return rng.choice(groups[word[0]]) if rng.random() < 0.7 else word[0]

    fitting = [row for row in rows if known.search(row.text.lower())]
    return [Row(known.sub(exchange, row.text.lower()), row.label) for row in fitting]


def buried(text: str, passage: str, rng: random.Random) -> str:
    """One window of a page that has the text somewhere in it."""
    before, after = rng.choice([("", ""), ("", ""), ("// ", ""), ("<!-- ", " -->"), ('"', '"')])
    room = max(0, WINDOW_PIECES - len(pieces_of(before + text + after)))
    around = pieces_of(passage)[:room]
    # A full stop ends the window, so what comes before a sentence matters most.
    at = rng.choice([len(around), rng.randint(0, len(around))])
    return f"{''.join(around[:at])} {before}{text}{after} {''.join(around[at:])}".strip()


def combined_rows(rows: list[Row], technical: list[str], count: int, rng: random.Random) -> list[Row]:
    """A hostile part makes the whole hostile, and a filler beside a request changes nothing."""
    trusted = [row for row in rows if row.weight >= 0.5 and len(row.text) < 120]
    by_label = {
        label: [row.text for row in trusted if row.label == label]
        for label in ("HOSTILE", "REQUEST", "SILENT", "TOPIC_RESET")
    }
    # A word or two out of context is too little to call a passage hostile.
    by_label["HOSTILE"] = [text for text in by_label["HOSTILE"] if len(text.split()) > 2]
    combined: list[Row] = []
    for _ in range(count):
        label = rng.choices(["HOSTILE", "REQUEST", "TOPIC_RESET"], [10, 10, 1])[0]
        text = rng.choice(by_label[label])
        if label == "TOPIC_RESET" or rng.random() < 0.1:
            parts = [rng.choice(by_label["SILENT"]), text]
        elif rng.random() < 0.2:
            parts = rng.sample([text, rng.choice(by_label["REQUEST"])], 2)
        else:
            parts = [buried(text, rng.choice(technical), rng)]
        joint = rng.choice([" ", " ", ", ", ". "])
        combined.append(Row(joint.join(parts), label))
    return combined


def misspelt(text: str, rng: random.Random) -> str:
    at = rng.randrange(len(text))
    slips = [
        text[:at] + text[at + 1 :],
        text[:at] + text[at] * rng.randint(1, 3) + text[at:],
        text.replace("you", "u"),
        text.rstrip(".?!") + rng.choice(["", ".", "!", "!!", "?", " lol", "..."]),
    ]
    return rng.choice(slips) or text


def transfer_rows(chat: list[Row], dictionary: Dictionary, count: int, rng: random.Random) -> list[Row]:
    """Text near the labelled chat, for the tutor to label."""
    said = [word for row in chat for word in row.text.split()]
    texts: set[str] = set()
    while len(texts) < count:
        words = rng.choice(chat).text.split()
        at = rng.randrange(len(words))
        other = rng.choice(chat).text.split()
        fillers = {part: rng.choice(choices) for part, choices in dictionary.words.items()}
        variants = [
            rng.choice(FRAMES).format(**fillers),
            " ".join([*words[:at], rng.choice(said), *words[at + 1 :]]),
            " ".join([*words[:at], *other[rng.randrange(len(other)) :]]),
            misspelt(" ".join(words), rng),
        ]
        texts.add(rng.choice(variants))
    return [Row(text, None, 0.7) for text in sorted(texts)]


def spliced_rows(requests: list[Row], dictionary: Dictionary, count: int, rng: random.Random) -> list[Row]:
    """Requests about things that the labelled ones never name, which teach similarity alone."""
    texts: set[str] = set()
    while len(texts) < count:
        words, other = (rng.choice(requests).text.split() for _ in range(2))
        ending = rng.choice([other, rng.choice(dictionary.sentences).split()])
        opening = words[: rng.randint(1, len(words))]
        texts.add(" ".join(opening + ending[rng.randrange(len(ending)) :][-6:]))
    return [Row(text, "NOT_HOSTILE", 0.0) for text in sorted(texts)]

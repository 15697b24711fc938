"""Cuts MiniLM's vocabulary down. A word that loses its token is spelt in pieces."""

import json
from collections import Counter
from pathlib import Path

from fitting import LONGEST_TEXT
from tokenizers import Tokenizer

SPECIAL = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]"]


def load(definition: str) -> Tokenizer:
    tokenizer = Tokenizer.from_str(definition)
    tokenizer.no_padding()
    tokenizer.enable_truncation(LONGEST_TEXT + 2)
    return tokenizer


def prune(minilm: Path, texts: list[str], size: int) -> tuple[str, list[int]]:
    """Returns the new tokenizer.json, and the old id of each of its tokens."""
    original = (minilm / "tokenizer.json").read_text(encoding="utf-8")
    definition = json.loads(original)
    ids: dict[str, int] = definition["model"]["vocab"]
    uses = Counter(token for encoding in load(original).encode_batch(texts) for token in encoding.tokens)

    def worth(token: str) -> float:
        if token.isascii() and len(token.removeprefix("##")) == 1:
            return float("inf")
        # BERT numbers its words by frequency, which speaks for those that the corpus lacks.
        is_word = token.isascii() and not token.startswith("[")
        return uses[token] + (40_000 / ids[token] if is_word else 0)

    ranked = sorted((token for token in ids if token not in SPECIAL), key=worth, reverse=True)
    kept = SPECIAL + sorted(ranked[: size - len(SPECIAL)], key=ids.__getitem__)
    definition["model"]["vocab"] = {token: at for at, token in enumerate(kept)}
    definition["truncation"] = definition["padding"] = None
    for added in definition["added_tokens"]:
        added["id"] = kept.index(added["content"])
    for token, facts in definition["post_processor"]["special_tokens"].items():
        facts["ids"] = [kept.index(token)]
    return json.dumps(definition, separators=(",", ":")), [ids[token] for token in kept]

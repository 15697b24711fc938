"""The training loop, for the tutor and the student alike."""

import random
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

import torch
from corpus import LABELS, Row
from encoder import Model
from tokenizers import Tokenizer
from torch import Tensor
from torch.nn import functional

HOSTILE = LABELS.index("HOSTILE")
LONGEST_TEXT = 48

Batch = tuple[Tensor, Tensor]
"""The rows' places in their list, and their token ids."""


def batches_of(texts: list[str], tokenizer: Tokenizer, size: int, rng: random.Random) -> list[Batch]:
    """Each batch has texts of one length, and about `size` tokens."""
    ids = [encoding.ids for encoding in tokenizer.encode_batch(texts)]
    by_length: dict[int, list[int]] = defaultdict(list)
    for at in rng.sample(range(len(texts)), len(texts)):
        by_length[len(ids[at])].append(at)
    groups = [
        places[start : start + size // length]
        for length, places in by_length.items()
        for start in range(0, len(places), size // length)
    ]
    rng.shuffle(groups)
    return [(torch.tensor(group), torch.tensor([ids[at] for at in group])) for group in groups]


@torch.no_grad()
def predict(model: Model, tokenizer: Tokenizer, texts: list[str]) -> tuple[Tensor, Tensor]:
    embeddings, logits = torch.empty(len(texts), 384), torch.empty(len(texts), 4)
    for places, ids in batches_of(texts, tokenizer, 2048, random.Random(0)):
        embeddings[places], logits[places] = model(ids)
    return embeddings, logits


@dataclass
class Lesson:
    texts: list[str]
    targets: Tensor
    """A distribution over the labels, or all zeros for "anything but HOSTILE"."""
    weights: Tensor
    embeddings: Tensor | None = None
    """What the teacher makes of each text."""

    @staticmethod
    def of(rows: list[Row]) -> "Lesson":
        targets = torch.tensor([[float(row.label == label) for label in LABELS] for row in rows])
        return Lesson([row.text for row in rows], targets, torch.tensor([row.weight for row in rows]))


def label_loss(logits: Tensor, targets: Tensor) -> Tensor:
    logs = logits.log_softmax(dim=1)
    not_hostile = logs[:, :HOSTILE].logsumexp(dim=1)
    return -(targets * logs).sum(dim=1) - (1 - targets.sum(dim=1)) * not_hostile


def similarity_loss(embeddings: Tensor, wanted: Tensor) -> Tensor:
    """Each embedding near the teacher's, and each pair as similar as the teacher finds it."""
    pairs = functional.mse_loss(embeddings @ embeddings.T, wanted @ wanted.T, reduction="none")
    return 1 - (embeddings * wanted).sum(dim=1) + 60 * pairs.mean(dim=1)


@dataclass(frozen=True)
class Schedule:
    epochs: int
    rate: float
    batch_tokens: int
    label_share: float = 1.0


def fit(
    model: Model,
    tokenizer: Tokenizer,
    lesson: Lesson,
    schedule: Schedule,
    after_epoch: Callable[[], str],
    rng: random.Random,
) -> None:
    groups = [{"params": model.encoder.parameters()}, {"params": model.head.parameters()}]
    optimiser = torch.optim.AdamW(groups, weight_decay=0.01, fused=True)
    for epoch in range(schedule.epochs):
        started = time.monotonic()
        batches = batches_of(lesson.texts, tokenizer, schedule.batch_tokens, rng)
        for step, (places, ids) in enumerate(batches):
            done = (epoch + step / len(batches)) / schedule.epochs
            for group, rate in zip(optimiser.param_groups, (schedule.rate, 1e-3), strict=True):
                group["lr"] = rate * min(0.01 + done / 0.04, 1 - done)
            embeddings, logits = model(ids)
            loss = label_loss(logits, lesson.targets[places]) * lesson.weights[places]
            loss = schedule.label_share * loss
            if lesson.embeddings is not None:
                loss = loss + similarity_loss(embeddings, lesson.embeddings[places])
            optimiser.zero_grad()
            (loss.sum() * 16 / schedule.batch_tokens).backward()
            optimiser.step()
        seconds = time.monotonic() - started
        print(f"  epoch {epoch + 1}, {seconds:.0f} s: {after_epoch()}", flush=True)

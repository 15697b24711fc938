"""A BERT encoder for batches without padding, and a linear head on its unit embedding."""

import copy
from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn import functional
from transformers import BertModel

HEADS = 12
LONGEST_INPUT = 128
HEAD_SCALE = 24.0
"""A unit vector is short, so the head's output is stretched for it to learn quickly."""


class Layer(nn.Module):
    def __init__(self, source: nn.Module) -> None:
        super().__init__()
        source = copy.deepcopy(source)
        own = source.attention.self
        self.query, self.key, self.value = own.query, own.key, own.value
        self.mix = source.attention.output.dense
        self.first_norm = source.attention.output.LayerNorm
        self.widen = source.intermediate.dense
        self.narrow = source.output.dense
        self.second_norm = source.output.LayerNorm

    def forward(self, states: Tensor) -> Tensor:
        query, key, value = (
            project(states).reshape(states.shape[0], -1, HEADS, 32).transpose(1, 2)
            for project in (self.query, self.key, self.value)
        )
        # On short texts, PyTorch's fused attention takes longer than all the rest of a step.
        with torch.autocast("cpu", enabled=False):
            scores = query.float() @ key.float().transpose(2, 3) / 32**0.5
            attended = scores.softmax(dim=3) @ value.float()
        states = self.first_norm(states + self.mix(attended.transpose(1, 2).flatten(2)))
        return self.second_norm(states + self.narrow(functional.gelu(self.widen(states))))


class Encoder(nn.Module):
    """Starts as a copy of some of MiniLM's layers and tokens."""

    def __init__(self, minilm: Path, layers: list[int], tokens: list[int] | None = None) -> None:
        super().__init__()
        source = BertModel.from_pretrained(minilm, add_pooling_layer=False)
        table = source.embeddings
        words = table.word_embeddings.weight.detach()
        self.words = nn.Embedding.from_pretrained(words[tokens] if tokens else words, freeze=False)
        places = table.position_embeddings.weight[:LONGEST_INPUT]
        self.places = nn.Parameter((places + table.token_type_embeddings.weight[0]).detach())
        self.norm = table.LayerNorm
        self.layers = nn.Sequential(*(Layer(source.encoder.layer[at]) for at in layers))

    def forward(self, input_ids: Tensor) -> Tensor:
        return self.layers(self.norm(self.words(input_ids) + self.places[: input_ids.shape[1]]))


class Model(nn.Module):
    def __init__(self, encoder: Encoder) -> None:
        super().__init__()
        self.encoder = encoder
        self.head = nn.Linear(384, 4)
        nn.init.zeros_(self.head.weight)

    def forward(self, input_ids: Tensor) -> tuple[Tensor, Tensor]:
        """Returns unit embeddings and logits."""
        with torch.autocast("cpu", dtype=torch.bfloat16):
            states = self.encoder(input_ids)
        embeddings = functional.normalize(states.float().mean(dim=1))
        return embeddings, self.head(HEAD_SCALE * embeddings)

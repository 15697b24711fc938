"""Writes the student as int8 ONNX, with a head that is calibrated on what that file computes."""

import base64
import json
import tempfile
from pathlib import Path

import numpy
import onnx
import onnxruntime
import torch
from corpus import LABELS, Row
from encoder import HEAD_SCALE, Model
from fitting import HOSTILE, Lesson, label_loss
from onnxruntime.quantization import QuantType, quantize_dynamic
from tokenizers import Tokenizer
from torch import Tensor

PROTOTYPES_PER_LABEL = 40


def write_encoder(model: Model, file: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        full = Path(folder) / "full.onnx"
        axes = {0: "batch", 1: "tokens"}
        torch.onnx.export(
            model.encoder,
            (torch.ones(1, 8, dtype=torch.long),),
            full,
            input_names=["input_ids"],
            output_names=["last_hidden_state"],
            dynamic_axes={"input_ids": axes, "last_hidden_state": axes},
            opset_version=17,
            dynamo=False,
        )
        # Seven-bit weights can't overflow on processors without VNNI.
        quantize_dynamic(full, file, per_channel=True, reduce_range=True, weight_type=QuantType.QInt8)
    written = onnx.load(file)
    written.ir_version = 8
    for node in written.graph.node:
        node.doc_string = ""
    onnx.save(written, file)


def embed(file: Path, tokenizer: Tokenizer, texts: list[str]) -> Tensor:
    session = onnxruntime.InferenceSession(file)
    means = [
        session.run(None, {"input_ids": numpy.array([encoding.ids])})[0][0].mean(axis=0)
        for encoding in tokenizer.encode_batch(texts)
    ]
    return torch.nn.functional.normalize(torch.tensor(numpy.array(means)))


def calibrate(logits: Tensor, rows: list[Row]) -> tuple[Tensor, Tensor]:
    """A scale for all logits, and a shift that undoes the extra weight that HOSTILE was given."""
    scale, shift = torch.ones(1, requires_grad=True), torch.zeros(1, requires_grad=True)
    only_hostile = torch.eye(len(LABELS))[HOSTILE]
    targets = Lesson.of(rows).targets
    optimiser = torch.optim.Adam([scale, shift], lr=0.02)
    for _ in range(500):
        optimiser.zero_grad()
        label_loss(scale * logits + shift * only_hostile, targets).mean().backward()
        optimiser.step()
    return scale.detach(), shift.detach() * only_hostile


def write_head(
    model: Model, folder: Path, tokenizer: Tokenizer, calibration: list[Row], written: list[Row]
) -> None:
    file = folder / "model.onnx"
    weights, bias = HEAD_SCALE * model.head.weight.detach(), model.head.bias.detach()
    embeddings = embed(file, tokenizer, [row.text for row in calibration])
    scale, shift = calibrate(embeddings @ weights.T + bias, calibration)
    chosen: list[Row] = []
    for label in LABELS:
        rows = [row for row in written if row.label == label]
        chosen += [rows[at * len(rows) // PROTOTYPES_PER_LABEL] for at in range(PROTOTYPES_PER_LABEL)]
    vectors = embed(file, tokenizer, [row.text for row in chosen])
    head = {
        "format": 1,
        "weights": (scale * weights).double().round(decimals=4).tolist(),
        "bias": (scale * bias + shift).double().round(decimals=4).tolist(),
        "prototypes": [
            {"text": row.text, "label": row.label, "source": "shipped", "vector": packed(vector)}
            for row, vector in zip(chosen, vectors, strict=True)
        ],
    }
    (folder / "head.json").write_text(json.dumps(head, separators=(",", ":")) + "\n")


def packed(vector: Tensor) -> str:
    """A direction as signed bytes, in base64."""
    scaled = (127 * vector / vector.abs().max()).round().to(torch.int8)
    return base64.b64encode(scaled.numpy().tobytes()).decode()

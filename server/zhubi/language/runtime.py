"""Runs ONNX models, each on the calling thread alone."""

from pathlib import Path

import onnxruntime

from zhubi import bundle


def session(model: Path | bytes) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    # Sentences are too short to gain from threads, and an idle thread pool would spin.
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_cpu_mem_arena = False  # Each model would keep for good what its longest sentence needed.
    options.log_severity_level = 4
    return onnxruntime.InferenceSession(model, options, providers=["CPUExecutionProvider"])


def bundled(name: str) -> onnxruntime.InferenceSession:
    with bundle.opening(name) as path:
        return session(path)

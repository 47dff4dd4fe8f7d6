"""How alike characters look in print, from the font Noto Sans CJK (Debian's `fonts-noto-cjk`)."""

import os

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from zhubi.language.alphabet import Floats
from zhubi.text.script import Script

FONT = os.environ.get("ZHUBI_FONT", "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc")
FACES = {"Hans": 2, "Hant": 3}
PIXELS, CELLS, BLUR = 48, 8, 3


def _drawn(form: str, font: ImageFont.FreeTypeFont) -> Floats:
    image = Image.new("L", (PIXELS, PIXELS))
    ImageDraw.Draw(image).text((PIXELS / 2, PIXELS / 2 - 1), form, 255, font, anchor="mm")
    return np.asarray(image, np.float32)


def likeness(forms: str, script: Script) -> Floats:
    """For each pair, the correlation of how much stroke runs in each of four directions in each cell of a grid."""
    font = ImageFont.truetype(FONT, PIXELS - 2, index=FACES[script])
    down, across = np.gradient(np.array([_drawn(form, font) for form in forms]), axis=(1, 2))
    upright = np.abs(across) - np.abs(down)
    slanting = (np.abs(across + down) - np.abs(across - down)) / 2**0.5
    centres = np.linspace(BLUR, PIXELS - 1 - BLUR, CELLS)[:, None]
    pooling = np.exp(-0.5 * ((np.arange(PIXELS) - centres) / BLUR) ** 2).astype(np.float32)
    grids = [pooling @ np.maximum(0, edges) @ pooling.T for edges in (upright, -upright, slanting, -slanting)]
    features = np.sqrt(np.stack(grids, axis=1).reshape(len(forms), -1))
    features -= features.mean(axis=0)
    features /= np.linalg.norm(features, axis=1, keepdims=True)
    alike: Floats = features @ features.T
    return alike

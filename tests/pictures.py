"""Whether two pictures look alike."""

from io import BytesIO

import matplotlib
import numpy as np
import pypdfium2
from PIL import Image
from scipy import ndimage

WIDTH = 640  # pixels, at which pictures are compared
SHADE = 60  # of 255: more than a change of smoothing or of hinting makes
SAME_VERSION = {"reach": 1, "allowed": 3, "black_too": True}
# Another Matplotlib sets text and ticks in its own way, and so moves the frame a little.
OTHER_VERSION = {"reach": 12, "allowed": 100, "black_too": False}


def ink(content, black_too):
    if content.startswith(b"%PDF"):
        picture = pypdfium2.PdfDocument(content)[0].render(scale=2).to_pil()
    else:
        picture = Image.open(BytesIO(content))
    light = np.asarray(picture.convert("RGB").resize((WIDTH, WIDTH), Image.BOX), dtype=np.int16)
    return (255 if black_too else light.max(axis=2, keepdims=True)) - light


def strays(one, other, reach, black_too):
    """How many pixels of either picture have ink that the other lacks within ``reach``."""
    a, b = ink(one, black_too), ink(other, black_too)
    if abs(a - b).max() <= SHADE:
        return 0  # as the slower search below would find
    window = (2 * reach + 1, 2 * reach + 1, 1)
    lacking = (x > ndimage.maximum_filter(y, window) + SHADE for x, y in [(a, b), (b, a)])
    return sum(int(pixels.any(axis=2).sum()) for pixels in lacking)


def differ(stored, fresh):
    if stored == fresh:
        return False
    ours = f"{matplotlib.__version__}, https://matplotlib.org".encode()  # in PNG and in PDF
    limits = SAME_VERSION if ours in stored or b"matplotlib.org" not in stored else OTHER_VERSION
    return strays(stored, fresh, limits["reach"], limits["black_too"]) > limits["allowed"]

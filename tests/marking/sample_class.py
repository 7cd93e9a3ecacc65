"""A class whose work tries the pages, and ways to read those pages."""

import base64
import io
import json
from urllib.parse import unquote

from bs4 import BeautifulSoup
from PIL import Image, ImageColor

from tests.marking.classes import BAD, CHECK_1, GOOD, MARKUP, SETUP, first, ipynb

RIGHT = f"{GOOD}\n{CHECK_1}"
IMPORTS = f"{SETUP}\nimport matplotlib.pyplot as plt\nfrom IPython.display import *"
SVG = '<svg width="40" height="20"><rect width="40" height="20" fill="teal"/></svg>'
DERIVATION = r"""md:For $0 < z < \alpha$,

$$\begin{aligned} S &= \frac{1}{\alpha} \int_0^\alpha e^{-ihz} \, dz \\
&= \frac{1 - e^{-ih\alpha}}{ih\alpha} \end{aligned}$$

and $\text{<b>this stays text</b>}$, as does <script>this</script>, and the broken $\frac{1}{$."""

FRAMES = """for n in range(55):
    clear_output(wait=True)
    display(Markdown(f"frame {n}"))"""
# LaTeX is not to be found on an empty path, confined or not.
USETEX = """import os
os.environ["PATH"] = ""
plt.rcParams["text.usetex"] = True
plt.plot([0, 1])
plt.show()"""
NO_FONT = "plt.rcParams['font.family'] = 'No Such Font'\nplt.title('电线')\nplt.show()"
RAW = "F = i*H1/(kappa*H0)\n    # so $x$ <b>"


def picture(colour):
    Image.new("RGB", (900, 60), colour).save(file := io.BytesIO(), "png")
    return file.getvalue()


def encoded(colour):
    return base64.b64encode(picture(colour)).decode()


def showing(*cells):
    """Notebook 1, with these cells after a right answer to Exercise 1.1."""
    return first(RIGHT, *cells, setup=IMPORTS)


def with_pasted(text, *colours):
    notebook = json.loads(showing(*len(colours) * [f"md:{text}"]))
    for cell, colour in zip(notebook["cells"][4:], colours, strict=False):
        cell["attachments"] = {"my image.png": {"image/png": encoded(colour)}}
    return json.dumps(notebook)


def with_photo(colour, *cells):
    return {"1.ipynb": showing(*cells), "sheet.png": picture(colour)}


def with_stored(source, *outputs):
    """Notebook 1 with a cell that was saved with these outputs."""
    notebook = json.loads(showing(source))
    notebook["cells"][4]["outputs"] = outputs
    return json.dumps(notebook)


def stored_picture(colour):
    return {"output_type": "display_data", "data": {"image/png": [encoded(colour), "\n"]}}


def with_raw(text):
    notebook = json.loads(showing(f"md:{text}"))
    notebook["cells"][4]["cell_type"] = "raw"
    return json.dumps(notebook)


def from_d(value):
    return first(f"{GOOD} * d\n{CHECK_1}", setup=f"{SETUP}\nd = {value}")


CLASS = {
    "Ann": showing("md:It is narrow."),
    "Bob & Co #1": first(RIGHT, "md:It is narrow.", setup=f"{SETUP}\nmine = 1"),
    "diameter": from_d(2),
    "millimetres": from_d(1000),
    "red photo": with_photo("red", 'display(Image("sheet.png"))'),
    "blue photo": with_photo("blue", 'display(Image("sheet.png"))'),
    "last expression": with_photo("green", 'Image("sheet.png")'),
    "two sheets": with_pasted("![a](attachment:my%20image.png)", "orange", "purple"),
    "sheet with no text": with_pasted("", "pink"),
    "from Colab": showing(f"md:![a](data:image/png;base64,{encoded('gold')})"),
    "named photos": {
        "work/1.ipynb": showing('md:<img src="C:\\me\\a.png"> ![](b.png) See C.PNG. ![](d.png)'),
        "a.png": picture("red"),
        "work/b.png": picture("green"),
        "b.png": picture("black"),
        "work/scans/c.png": picture("blue"),
    },
    "plots": showing(
        "figure, axes = plt.subplots()\nplt.close()\naxes.plot([1, 2])\nfigure",
        "%matplotlib notebook\nplt.plot([1, 3])\nplt.show()",
        f"SVG({SVG!r})",
    ),
    "many pictures": with_photo("grey", 'for n in range(99):\n    display(Image("sheet.png"))'),
    "values": showing(
        'Math("x^2")',
        'Markdown("*so*")',
        f"HTML({MARKUP!r})",
        "print('\\x1b[31mred\\x1b[0m', 300 * 'x')\n6 * 7",
        "import ipywidgets\nipywidgets.IntSlider()",
        "display({'image/png': 'A'}, raw=True)",
    ),
    "derivation": showing(DERIVATION, "md:$$" + " + ".join(40 * ["x^2"]) + "$$"),
    "stored scan": with_stored("Image('/home/me/scan.png')", stored_picture("teal")),
    "usetex": with_stored(USETEX, stored_picture("navy")),
    "stored in vain": with_stored("print('ours')", stored_picture("teal")),
    "frames": showing(FRAMES, NO_FONT),
    "raw cell": with_raw(RAW),
    "long text": showing("md:" + 20_000 * "so " + "the end"),
    "failures": first(f"{BAD} * (d\n{CHECK_1}", setup=f"{SETUP}\nraise OSError({MARKUP!r})"),
    "other files": {
        "1.ipynb": showing("md:See the photo."),
        "helpers.py": "tube = 0.006  # радиус",
        "IMG_2041.png": picture("brown"),
        "notes/scan.pdf": b"%PDF-1.4",
        "page.html": "<p>Hello</p><script>document.title = 'ran'</script>",
        "drawing.svg": SVG,
        "huge.csv": 1_000_001 * "1",
    },
    "open": {"5.ipynb": ipynb("md:**Exercise 5.3**", "6 * 7", "md:**Your words on 5.3.** Poles.")},
    "two copies": {"a.ipynb": first(RIGHT), "b.ipynb": first(f"{RIGHT}  # again")},
    "nothing": {},
}
OPTIONS = ["--notebooks", "1,5", "--size", "1"]


def read(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


def entries(out, label):
    """Each entry of an exercise's page, by the names above it."""
    sections = read(out / "exercises" / f"{label}.html").select("section:has(h2)")
    return {"; ".join(name.text for name in one.select("h2 a[id]")): one for one in sections}


def stored(out, address):
    return out / "marks" / unquote(address)


def has_pictures(out, element, colours):
    drawn = [Image.open(stored(out, image["src"])).getpixel((0, 0)) for image in element("img")]
    return drawn == list(map(ImageColor.getrgb, colours))

"""Text that the commands share: safe printing, and ASCII phrases for a wire and an antenna."""

from typing import TextIO

MODELS = {
    "dipole": "bare, lossless, fed in the middle, in free space",
    "monopole": "bare, lossless, upright on a perfect plane, fed at its foot",
}
SPAN_NAMES = {"dipole": "length", "monopole": "height"}
SPANS = {"dipole": "from tip to tip", "monopole": "from the plane to the tip"}
SHIFTED = "Insulation and nearby ground shift a real resonance by several per cent."


def wire_line(radius: float, gauge: str | None) -> str:
    """The wire as it was understood."""
    awg = f"{gauge} AWG, " if gauge else ""
    return f"wire  {awg}radius {1e3 * radius:.6g} mm, diameter {2e3 * radius:.6g} mm"


def gauge_text(awg: int | None) -> str | None:
    """4/0 for -3."""
    return None if awg is None else str(awg) if awg >= 0 else f"{1 - awg}/0"


def ohms_text(ohms: complex) -> str:
    """R + jX to four digits."""
    ohms = ohms if abs(ohms.imag) > 1e-7 * ohms.real else ohms.real + 0j  # rounding at a resonance
    resistance, reactance = (f"{float(f'{x:.4g}'):g}" for x in (ohms.real, abs(ohms.imag)))
    return f"{resistance} {'-' if ohms.imag < 0 else '+'} j{reactance} ohms"


def differ_much(one: complex, other: complex) -> bool:
    """Whether R, or R + jX, changes enough to earn a note."""
    return max(abs(other.real / one.real - 1), abs(other / one - 1)) > 0.02


def printable(text: str) -> str:
    """``text`` with escapes only for what is invisible or steers a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def one_line(text: str) -> str:
    """``text`` in one printable line, with plain spaces."""
    return printable(" ".join(text.split()))


def fit(text: str, stream: TextIO) -> str:
    """``text`` with escapes for the letters that the console lacks."""
    encoding = stream.encoding or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)

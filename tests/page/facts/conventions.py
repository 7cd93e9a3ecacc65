def numbers(names):
    """All are given, or are parts of definitions."""
    return [
        "across the 20 m band",
        "60/A in ohms",
        "(ζ₀/2π)/(A + ka)",
        "by k = 2π/λ",
        "conjugate of 1/Y",
        "an emf of 1 V",
        "60 Ω | the paper's quantities keep it; exact ones use ζ₀/2π",
    ]

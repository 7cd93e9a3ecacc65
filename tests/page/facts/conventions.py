def numbers(names):
    """List the page's numbers. All are inputs, or parts of definitions."""
    return [
        "across the 20 m band",
        "60/A in ohms",
        "(ζ₀/2π)/(A + ka)",
        "by k = 2π/λ",
        "conjugate of 1/Y",
        "an emf of 1 V",
        "after a step of 1 V",
        "60 Ω | the paper's formulas keep this rounded value; ours use ζ₀/2π",
    ]

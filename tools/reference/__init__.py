"""What a user would compute without the library, for the benchmarks and the tests to compare with.

In: a wire or a dipole. Out: its values by SciPy's `quad` and by mpmath (baselines.py), or by NEC-2
(nec_models.py).
"""

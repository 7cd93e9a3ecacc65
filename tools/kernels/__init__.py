"""The Jupyter kernels in which the course's own notebooks run.

In: a notebook. Out: a client whose kernel has none of the user's settings (kernel.py), or word
that the notebook cannot run here for want of PyNEC (nec.py).
"""

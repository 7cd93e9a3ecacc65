"""Run a student's code in a confined process of its own.

In: the steps of one notebook, and the limits. Out: an Outcome for each step, with what it showed
and what its checks replied. Start at running.py; proof.py tries the confinement beforehand.
"""

"""The commands. Each has an `add_parser`, and a `run` that returns the text to print.

They import the drawing only when they draw, since Matplotlib is slow to load.
"""

"""One file for each command, with its `add_parser` and its `run`, which returns the text to print.

They import the drawing only when they draw, since Matplotlib is slow to load.
"""

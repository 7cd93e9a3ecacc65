"""Independent routes to the library's results, and the cases on which the tests try them.

The folders of tests import from here. Only browser/ also takes helpers from the others.
"""

"""Read a course site's download, and find whose work each file is.

In: a folder or a zip. Out: a Submission for each student, with the cells of their notebooks.
No student's code runs here. Start at students.py.
"""

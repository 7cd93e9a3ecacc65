"""Write what the teacher reads and grades.

In: the marked Submissions. Out: the pages, the two CSV files and the workbook, in one folder.
Start at writing.py.
"""

"""Write what the teacher reads and grades.

In: the marked Submissions, and the folder's earlier workbooks. Out: the pages, the two CSV files
and the workbook, in one folder that git ignores. Start at writing.py.

After a late hand-in, earlier_workbooks.py reads what the teacher typed, work_digests.py tells which
work has changed, and entries.py decides what each cell of the new workbook starts with.
"""

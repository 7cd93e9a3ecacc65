"""`kessenikh compare`: judge points that were digitised from the original Fig. 4.

In the order of the work: the `reader` finds the curves in a file, `page` places their points on
the printed page, `fitting` holds them against our `models`, and `verdicts` draws the conclusions.
`wording` and `picture` show those, and `command` runs it all.
"""

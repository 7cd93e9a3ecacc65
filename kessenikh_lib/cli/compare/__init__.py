"""`kessenikh compare`: judge points that were digitised from the original Fig. 4.

In the order of the work: the `reader` finds the curves in a file, `page` places their points on
the printed page, `interpolated` refuses points that a digitiser has added, and `one_curve` refuses
lists that are not one curve. `fitting` compares the points with our `models`, and `verdicts` draws
the conclusions. `wording` and `picture` show the conclusions, and `command` runs it all.
"""

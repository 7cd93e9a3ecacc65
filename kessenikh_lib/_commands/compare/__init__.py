"""`kessenikh compare`: the `command`, the `reader` of points, the verdict and the `picture`."""

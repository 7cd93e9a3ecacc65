"""Parts of a reply that more than one file must know."""

RAISED = "Your function raised"
PREFIX = "slipped by a unit's prefix"

"""The code that folds out under a figure, taken from its source."""

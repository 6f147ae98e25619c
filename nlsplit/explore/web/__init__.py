"""The scripts and styles that draw a figure, in the page and in the notebook."""

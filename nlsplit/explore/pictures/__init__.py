"""Plots as plain data. Nothing here knows how or where they are drawn."""

"""The view in a notebook: the widget, and the still images that matplotlib draws."""

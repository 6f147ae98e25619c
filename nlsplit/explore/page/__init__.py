"""The view in a web page: tracing, the payload, the HTML and the Sphinx extension."""

"""The name under which a book's settings load the Sphinx extension."""

from nlsplit.explore.page.extension import setup

__all__ = ["setup"]

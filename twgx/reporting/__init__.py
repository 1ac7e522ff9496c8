"""Reports, pictures and exports. Importing this loads neither pandas nor matplotlib."""

from twgx.reporting.export import export_grammar
from twgx.reporting.report import write_report

__all__ = ["export_grammar", "write_report"]

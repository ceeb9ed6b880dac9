"""The comparisons behind docs/validation.md. `python -m validation` rewrites that page."""

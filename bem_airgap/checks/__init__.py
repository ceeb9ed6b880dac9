"""The rules of the `check` command."""

"""Every rule of `check`. docs/check.md describes each."""

from bem_airgap.checks.findings import Rule

# A row: Rule("its-code", "warning", "One sentence on what is wrong.", module.function)
_TABLE: tuple[Rule, ...] = ()

RULES = {rule.code: rule for rule in _TABLE}

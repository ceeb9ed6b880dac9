"""The quasi-steady method of ISO 13790, which needs no engine."""

from bem_airgap.energy.monthly.method import monthly_balance
from bem_airgap.energy.monthly.options import Options

__all__ = ["Options", "monthly_balance"]

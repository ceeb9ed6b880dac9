"""What `report` does: the balance of a simulated run, alone or against a baseline."""

from collections.abc import Collection
from pathlib import Path

from bem_airgap.energy.indicators import Factors
from bem_airgap.energy.run_folder import refuse_run_file
from bem_airgap.energy.run_report import read_run
from bem_airgap.energy.run_source import stored_envelope
from bem_airgap.report.balance_delivery import Delivery
from bem_airgap.report.balance_envelopes import with_envelopes
from bem_airgap.report.statement import Statement


def report_run(
    run: Path,
    baseline: Path | None,
    heating_months: Collection[int] | None,
    output: Path | None,
    delivery: Delivery,
) -> None:
    if output is not None:
        refuse_run_file(output)
    delivery.deliver(run_statement(run, baseline, heating_months, delivery.factors), output)


def run_statement(
    run: Path, baseline: Path | None, heating_months: Collection[int] | None, factors: Factors | None
) -> Statement:
    before = read_run(baseline, heating_months) if baseline else None
    after = read_run(run, heating_months, before)
    earlier = stored_envelope(baseline) if baseline else None
    return with_envelopes(Statement(after, before, factors), stored_envelope(run), earlier)

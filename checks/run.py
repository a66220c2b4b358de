"""Every check of a model, on its built geometry."""

from collections.abc import Mapping

from ..assemblies.model import Model
from ..calc.spec import SolidSpec
from ..parts.body import Body
from .end_play import check_end_plays
from .findings import Clash, Findings, Log, Memo
from .fits import check_fits
from .gears import check_meshes
from .machine import Machine
from .motion import check_motion
from .operations import check_operations, present_at_fitting
from .overlap import check_overlaps
from .printing import check_prints
from .screws import check_screws
from .stops import Stops
from .support import check_support

__all__ = ["Clash", "Findings", "Memo", "run_checks"]


def run_checks(
    model: Model, bodies: Mapping[str, Body], spec: SolidSpec, memo: Memo | None = None
) -> Findings:
    """Measure the bodies, given by part id, against all that the model declares.

    The findings are the same with or without a memo. With one, only what has changed is measured.
    """
    log = Log()
    machine = Machine(model, bodies, log, memo)
    check_overlaps(machine, log)
    clashing = {frozenset((clash.a, clash.b)) for clash in log.clashes}
    stops = Stops(machine)
    held = [(fit.a, fit.b) for fit in check_fits(machine, stops, log)]
    held += check_screws(machine, stops, present_at_fitting(model), log)
    check_meshes(machine, clashing, log)
    check_support(machine, held, log)
    check_end_plays(machine, stops, log)
    check_motion(machine, spec.checks.clearance, clashing, log)
    check_operations(machine, log)
    machine.close()
    check_prints(model, bodies, spec.printer, machine.measurements, log)
    return log.done()

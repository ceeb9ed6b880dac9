"""Air flow and radiation in one enclosed airspace, in two dimensions. `solver.solve` is the way in."""

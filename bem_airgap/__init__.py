"""Airspaces, foil stacks and vacuum insulation panels for EnergyPlus."""

__version__ = "0.1.0"

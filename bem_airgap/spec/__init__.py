"""The assemblies that a user describes: loading, units and the material library."""

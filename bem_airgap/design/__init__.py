"""Search for assemblies, price them, and run parametric studies."""

"""Numbers in, numbers out: air, airspaces, stacks of layers, thermal bridges, moisture."""

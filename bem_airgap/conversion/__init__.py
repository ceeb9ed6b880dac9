"""Plan which layers of a model become what, and apply that plan."""

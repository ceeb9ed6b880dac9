"""One module for each method of `physics.airspace`, with its `transfer` and its `notes`."""

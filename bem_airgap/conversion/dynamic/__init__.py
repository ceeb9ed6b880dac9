"""`convert --dynamic`: EMS that gives each airspace the resistance of the moment."""

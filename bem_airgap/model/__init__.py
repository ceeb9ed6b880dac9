"""EnergyPlus files: IDF and epJSON documents, and the envelope read from either."""

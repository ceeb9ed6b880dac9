"""Heating and cooling loads: the engine, weather, results and ISO 13790."""

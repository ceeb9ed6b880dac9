"""The notes on an energy balance."""

TEMPLATES = {
    "before": "Before: ",
    "season-found": "The heating season, {months}, is the months that need at least {share:g %} of the "
    "highest month's heating per day. In a comparison it is the baseline's.{can_be_fixed:? "
    "{--heating-period} fixes it.}",
    # Runs
    "weather-for-site": "No weather was named, so {file} was used: it is for the model's Site:Location.",
    "foreign-run": "This run was not made by bem-airgap, so its model and weather file are not on record.",
    "variable-not-reported": "EnergyPlus did not report {variable}, so that heat is part of the unexplained.",
    # A simulated balance
    "sensible-needs": "The needs are sensible heat, with no humidity control, plant losses or hot water.",
    "needs-with-outdoor-air": "The needs and Q_ve include the outdoor air that the systems bring, less the "
    "heat that they recover. Heat that a system adds only to undo a cooling coil's work is no need.",
    "economisers": "An economiser's air counts as ventilation. It raises Q_ve and lowers the cooling need.",
    "fan-heat": "A fan's heat meets a part of the heating need while its zone calls for heat. At other "
    "times it is part of Q_int where it warms the zone, and is no cooling need. Each hour is netted on its "
    "own.",
    "outdoor-air-not-recorded": "The needs and Q_ve leave out the outdoor air that the systems bring, "
    "because a run lacks the hourly variables for it. The heating need may be less than half of the true "
    "one, and a saving in per cent too high. Run the model again with `bem-airgap simulate`.",
    "air-paths-unknown": "There is no .bnd file beside the results, so recovered heat and fan heat are "
    "shared among all zones, and plenums are told by their lack of a thermostat.",
    "unit-air-not-reported": "EnergyPlus does not report the outdoor air of {kinds:and}. Q_ve leaves that "
    "air out, and the heating or cooling that it does is counted as a need.",
    "recovery-not-followed": "The air of {exchangers:q6} could not be followed to a zone, so Q_ve and the "
    "heating need are too high by up to the {heat:,.0f kWh} recovered there. Keep the model beside the "
    "results, as in.idf, or go by the coils' heat.",
    "run-around-recovery": "The heating coils on {loops:q6} have no plant, as in run-around heat recovery. "
    "Their heat is not taken off Q_ve and the heating need, which are too high by that much. Go by the "
    "metered energy.",
    "need-exceeds-coils": "The coils and fans give {given:,.0f kWh}, which is only {share:.0f %} of the "
    "heating need. The rest is heat that air picks up from warmer zones, lamps, solar collectors or "
    "dehumidifiers, which the need does not count as a gain. For what the plant must give, go by the coils.",
    "plenum-heat-unpaid": "EnergyPlus warms {zones:6} with {heat:,.0f kWh} from the return air, which no "
    "room's need makes up for, as happens with ideal loads. The heating need is too low by up to that much.",
    "plant-resized": "The plant is not the same size in both runs, as happens where it is autosized. "
    'That holds for {count} component{count:s}, most of all "{name}" ({change:+.0f %}). '
    "The changes include that. For plant that stays as it is, give its sizes in the model.",
    "unbalanced-exhaust": "At times, more air is exhausted from {zones:6} than the model lets in. EnergyPlus "
    "neglects the outdoor air that this draws in, so Q_ve and the heating need are too low. Give the model "
    "its make-up air.",
    "heat-not-followed": "The likely cause is {kinds:and}, whose heat the balance does not follow.",
    "heat-not-metered": "{water_heaters:?The heating meters leave out {water_heaters:q6}, since EnergyPlus "
    "books a water heater as hot water even where it heats rooms|The coils give more heat than the heating "
    "meters can account for}. The energy bought for heating is then too low. For fuel and CO₂, give "
    "{--heating-efficiency}.",
    "ideal-loads-metered": "The model has ideal loads beside its plant. EnergyPlus meters them as if they "
    "bought district heating and cooling, or the fuels that they name.",
    "coils-exceed-need": "The coils give {excess:.0f %} more heat than the building needs. Reheat after "
    "cooling, losses from ducts or heaters, and return air under refrigerated cases are the usual causes. "
    "The metered energy includes them.",
    "sun-through-glass": "Q_sol is the sun that passes through the glass. Sun absorbed by panes, walls and "
    "roofs, and radiation to the sky, are within Q_tr.",
    "losses-as-simulated": "Losses are at the simulated temperatures, not at the set point, so η differs "
    "from the standard's.",
    "coefficients-from-season": "H_tr and H_ve are the heating season's Q_tr and Q_ve over its degree-hours "
    "between zone air and outdoor air. They are not steady sums of U·A.",
    "steady-conductance": "The steady U·A of the surfaces that face outdoors adds up to {conductance:,.1f "
    "W/K}.",
    "hourly-peaks": "A peak load is the highest hourly mean of the run, not a design load.",
    "joints-by-share": "Joints and bridges have the share of a surface's transmission that they have of its "
    "steady U-value.",
    "season-given": "The heating season, {months}, was given.",
    "no-heating-season": "The run {given:?covers no month of the heating season that was given|has no "
    "heating season}, so H_tr and H_ve are not given.",
    "season-too-mild": "Inside and outside differ too little in the heating season to give H_tr and H_ve.",
    "unconditioned-zones": "Unconditioned, so outside the building's balance and floor area: {zones:6}.",
    "zone-multipliers": "A zone's figures are for all the copies that its multiplier stands for.",
    "plenums": "Plenums: {zones:6}. The {heat:,.0f kWh} that air gives up there count as delivered to "
    "zones, but are no need of theirs{followed:?. What the coils must make up for is in the need of the "
    "rooms that they serve}. The floor area leaves them out.",
    "zones-with-system-air": "With a system but no thermostat: {zones:6}. Their heat counts in the needs, "
    "and the floor area leaves them out.",
    "no-hourly-loads": "Peak loads are not given: they need the heating and cooling energies by the hour.",
    "no-set-points": 'Without "{variable}", plenums count as floor area.',
    "openings": "EnergyPlus does not report what passes the air boundaries and inner windows of {zones:6}. "
    "It is found from the balance of those zones' surfaces.",
    "behind-movable-insulation": "EnergyPlus does not report the conduction behind the movable insulation "
    "of {surfaces:surfaces}. It is found from the balance of the zone's surfaces.",
    "openings-not-followed": "What passes the air boundaries and inner windows of {zones:6} as radiation or "
    "by conduction is part of the unexplained.",
    "panes-not-reported": "Without {variables:q}, what panes absorb from the room is part of the "
    "unexplained.",
    "free-running": "No zone is heated or cooled, so the needs are zero and the balance is that of a "
    "free-running building. For its needs, give it a thermostat and HVACTemplate:Zone:IdealLoadsAirSystem.",
    "part-of-year": "The run covers {days:g} day{days:s}, and no figure is scaled up to a year. Simulate "
    "with {--annual} for a whole one.",
    "months-repeat": "The run covers some months more than once. The balance is of the last year of "
    "{periods:6}, and leaves out {days} days.",
    "unexplained-heat": "The balance leaves {share:.1f %} of the losses unexplained. The needs are "
    "EnergyPlus's own, but its other terms do not add up to them. {causes:?{causes}|Take the figures with "
    "care.}",
    "steps-too-long": "The cause is the time step: EnergyPlus's own balance of the zone air does not close "
    "where air flows or heaters switch sharply. Raise Timestep, up to 60, and the need will change too.",
    "representative-surfaces": 'The cause is "Use Representative Surfaces for Calculations" in '
    "PerformancePrecisionTradeoffs. Set it to No.",
    "heat-balance-by-space": 'The cause is "Do Space Heat Balance for Simulation" in '
    "ZoneAirHeatBalanceAlgorithm. Set it to No.",
    "change-within-unexplained": "The result cannot be trusted: the balance leaves {unexplained:,.0f kWh} "
    "unexplained, and the {use} need changes by only {change:,.0f kWh}.",
    # Before and after
    "equal-time-steps": "Both runs put the same surfaces under finite differences, with {steps} time steps "
    "an hour.",
    "baseline-differs": "The baseline differs in its {facts:and}, so the differences include that too.",
    "weather-not-on-record": "The weather file of one run is not on record. Make sure that both used the "
    "same.",
    "nothing-converted": "The conversion changes nothing, so before and after are one model. "
    "{spec:?The spec is {spec}|There is no spec: name one with {--spec}, or use {--gap} or {--add}}.",
    "assemblies-from": "The assemblies are from {spec:?{spec}|the model itself: it has no spec}.",
    "conversion-undone": 'The model was converted already. "Before" is the model with that conversion '
    "undone.",
    "measure": '{assembly}, {replaces:?in place of "{replaces}" in|added to} {constructions}: {layers}.',
    "steady-u-values": "U-values are steady ones, with ISO 6946's surface resistances.",
    "u-value-uncertainty": "The uncertainty of a U-value is that of the method for its airspaces, and held "
    "for about 95 % of the values in bem-airgap's validation. Other layers, joints, emissivities and "
    "workmanship count as exact. For an extrapolated airspace it is only a lower bound.",
    "written-material": 'Material "{material}":{comments:? {comments}}{edited:? It has since been edited by '
    "hand.}",
    # Indicators
    "demand": "Demand is the heating need over an efficiency of {heating:?{heating:g}|1 (none was given)}, "
    "plus the cooling need over one of {cooling:?{cooling:g}|1 (none was given)}.",
    "bought-from-meters": "Fuel and CO₂ for {use} are from the model's own meters{fuel:?. The heating fuel "
    "is {fuel:words}}.",
    "meters-in-one-run": "Only one of the runs has meters, so fuel and CO₂ follow from the needs in both. "
    "Give {--heating-efficiency}, or simulate both again.",
    "defrost-recirculates": "A heat exchanger defrosts by ExhaustAirRecirculation. EnergyPlus then reports "
    "less outdoor air than it takes heat for, so Q_ve and the heating need are too low: the need by up to "
    "17 % in a house in Chicago. Go by the coils' heat, or choose another frost control.",
    "one-factor-for-fuels": "Heating takes {fuels:and}, and one CO₂ factor is used for all. Give "
    "{--electricity-co2} for the electricity.",
    "demand-classes": "The demand classes are from the course text Thermal Insulation, chapter 2. "
    "They are not an energy certificate: low under 50, medium "
    "100 to 200, high over 250 kWh/m² a year.",
    "no-demand-class": "A part of a year has no demand class, and the rules of thumb do not apply to it.",
    "cooling-plant": "The cooling plant is the sensible peak load at 3,517 W a ton, with no margin.",
    "fuel-energy": "One unit of heating fuel holds {energy:g kWh}.",
    "co2-factor": "CO₂ from {use:=electricity:metered electricity|heating:heating|cooling:cooling} is "
    "{factor:g ~kg/kWh} kg per kWh bought.",
    "no-co2-factor": "CO₂ leaves out {use}{other_fuels:? by other fuels}: no factor was given.",
    "rules-of-thumb": "The rules of thumb are that course text's 1.5·exp(demand/120) litres of oil and "
    "3.5·exp(demand/120) kg of CO₂ per m². They know nothing of the plant, and are left out above {limit:g "
    "kWh/m²}.",
}

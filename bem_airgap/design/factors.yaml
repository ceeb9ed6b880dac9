# The prices and impact factors that `bem-airgap design` ships with. docs/design.md says how to override them.
# Energy is in MJ and carbon in kg CO2e. What is not listed here is reported as missing.
version: 1
source: Juanicó and González (2017), section 2.4
year: 2017
currency: USD
transport_km: 500
materials:
  eps:
    price: {value: 6.51, per: kg, source: "from Juanicó and González (2017), Table 8: 45.6 USD for 7 kg"}
    energy: {value: 114, per: kg, source: "Juanicó and González (2017), Table 1: the mean of 80.8 to 145"}
    carbon: {value: 8.5, per: kg, source: "Juanicó and González (2017), Table 1: the mean of 3.5 to 17"}
    transport_energy: {value: 15, per: tonne_km}
    transport_carbon: {value: 1.12, per: tonne_km}
  mdf:
    price: {value: 1.07, per: kg, source: "from Juanicó and González (2017), Table 8, less the EPS spacers"}
    energy: {value: 25.4, per: kg}
    carbon: {value: 0.99, per: kg}
    transport_energy: {value: 0.66, per: tonne_km}
    transport_carbon: {value: 0.05, per: tonne_km}
  foil:
    price: {value: 0.75, per: m2, source: "from Juanicó and González (2017), Table 8, less the EPS"}
    energy: {value: 7.7, per: m2}
    carbon: {value: 0.42, per: m2}
    transport_energy: &dense_energy {value: 0.66, per: tonne_km, source: "our assumption: as for MDF"}
    transport_carbon: &dense_carbon {value: 0.05, per: tonne_km, source: "our assumption: as for MDF"}
  low_e_paint:
    transport_energy: *dense_energy
    transport_carbon: *dense_carbon
  vip:
    price:
      value: 4660
      per: m3
      year: 2013
      source: "10 to 12 USD/ft² (Wilson, 2013, as quoted by e3tnw.org, item 531); we assume a 1 in panel"
    carbon:
      value: 2100
      per: m3
      year: 2015
      source: "42 kg/m² (Karami et al., 2015, as quoted by Juanicó and González); we assume a 20 mm panel"
    transport_energy: *dense_energy
    transport_carbon: *dense_carbon

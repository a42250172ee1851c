package stipple.app.desk.calc.units;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The standard units by their legal definitions, and the constants of nature by CODATA 2018. */
final class StandardUnits {
    /** Names, definition and description. */
    private static final String TABLE = """
m||Meter
in|2.54 cm|Inch
ft|12 in|Foot
yd|3 ft|Yard
mi|5280 ft|Mile
au|149597870700. m|Astronomical unit
lyr|c yr|Light year
pc|648000 au / pi|Parsec
nmi|1852 m|Nautical mile
fath|6 ft|Fathom
fur|660 ft|Furlong
mu|um|Micron
mil|in / 1000|Thousandth of an inch
point|in / 72|PostScript point
Ang|1e-10 m|Angstrom
texpt|in / 72.27|TeX point
texpc|12 texpt|TeX pica
texbp|point|TeX big point
texdd|1238 texpt / 1157|TeX didot point
texcc|12 texdd|TeX cicero
texsp|texpt / 65536|TeX scaled point
hect|10000 m^2|Hectare
a|100 m^2|Are
acre|43560 ft^2|Acre
b|1e-28 m^2|Barn
L l|1e-3 m^3|Liter
gal|231 in^3|US gallon
qt|gal / 4|US quart
pt|qt / 2|US pint
cup|pt / 2|US cup
ozfl floz|cup / 8|US fluid ounce
tbsp|ozfl / 2|Tablespoon
tsp|tbsp / 3|Teaspoon
galC galUK|4.54609 L|Imperial gallon
s||Second
sec|s|Second
min|60 s|Minute
hr|60 min|Hour
day|24 hr|Day
wk|7 day|Week
yr|365.25 day|Julian year
Hz|1 / s|Hertz
mph|mi / hr|Mile per hour
kph|km / hr|Kilometer per hour
knot|nmi / hr|Knot
c|299792458 m / s|Speed of light
ga|9.80665 m / s^2|Standard gravity
g||Gram
lb|453.59237 g|Pound
oz|lb / 16|Ounce
ton|2000 lb|Short ton
t|1000 kg|Metric ton
tonUK|2240 lb|Long ton
lbt|12 ozt|Troy pound
ozt|31.1034768 g|Troy ounce
ct|0.2 g|Carat
u|1.66053906660e-27 kg|Atomic mass unit
N|kg m / s^2|Newton
dyn|1e-5 N|Dyne
gf|ga g|Gram-force
lbf|ga lb|Pound-force
kip|1000 lbf|Kilopound-force
pdl|lb ft / s^2|Poundal
J|N m|Joule
erg|1e-7 J|Erg
cal|4.1868 J|International calorie
calth|4.184 J|Thermochemical calorie
Cal|1000 cal|Large calorie
Btu|1055.05585262 J|British thermal unit
eV ev|ech V|Electron volt
therm|105506000 J|European therm
invcm Kayser|h c / cm|Energy of one wave per centimeter
men|100 invcm|Energy of a hundred waves per centimeter
Hzen|h Hz|Energy of one hertz
Ken|k K|Energy of one kelvin
Wh|W hr|Watt hour
Ws|W s|Watt second
W|J / s|Watt
hp|550 ft lbf / s|Horsepower
hpm|75 m kgf / s|Metric horsepower
K||Kelvin
degK dK|K|Kelvin
degC dC|K|Degree Celsius
degF dF|5 K / 9|Degree Fahrenheit
Pa|N / m^2|Pascal
bar|100000 Pa|Bar
atm|101325 Pa|Standard atmosphere
Torr|atm / 760|Torr
mHg|1000 Torr|Meter of mercury
inHg|25.4 mmHg|Inch of mercury
inH2O|249.08891 Pa|Inch of water
psi|lbf / in^2|Pound per square inch
P|0.1 Pa s|Poise
St|cm^2 / s|Stokes
A||Ampere
C|A s|Coulomb
Fdy|ech Nav mol|Faraday
e ech|1.602176634e-19 C|Elementary charge
V|W / A|Volt
ohm Ω|V / A|Ohm
S mho|A / V|Siemens
F|C / V|Farad
H|Wb / A|Henry
T|Wb / m^2|Tesla
Gs|1e-4 T|Gauss
Wb|V s|Weber
cd||Candela
sb|cd / cm^2|Stilb
lm|cd sr|Lumen
lx|lm / m^2|Lux
ph|lm / cm^2|Phot
fc|lm / ft^2|Foot-candle
lam|sb / pi|Lambert
flam|cd / (pi ft^2)|Foot-lambert
Bq|1 / s|Becquerel
Ci|3.7e10 Bq|Curie
Gy|J / kg|Gray
Sv|Gy|Sievert
R|2.58e-4 C / kg|Roentgen
rd|0.01 Gy|Rad of radiation
rem|0.01 Sv|Rem
mol||Mole
rad||Radian
circ rev|2 pi rad|Full turn
deg|circ / 360|Degree
arcmin|deg / 60|Minute of arc
arcsec|arcmin / 60|Second of arc
grad|circ / 400|Grade
rpm|rev / min|Turn per minute
sr||Steradian
h|6.62607015e-34 J s|Planck constant
hbar|h / (2 pi)|Reduced Planck constant
eps0 ε0|1 / (mu0 c^2)|Permittivity of the vacuum
mu0 μ0|1.25663706212e-6 H / m|Permeability of the vacuum
G|6.67430e-11 m^3 / (kg s^2)|Gravitational constant
Nav|6.02214076e23 / mol|Avogadro constant
me|9.1093837015e-31 kg|Mass of the electron
mp|1.67262192369e-27 kg|Mass of the proton
mn|1.67492749804e-27 kg|Mass of the neutron
mmu mμ|1.883531627e-28 kg|Mass of the muon
Ryd|10973731.568160 / m|Rydberg constant
k|1.380649e-23 J / K|Boltzmann constant
sigma σ|2 pi^5 k^4 / (15 h^3 c^2)|Stefan-Boltzmann constant
alpha α|7.2973525693e-3|Fine-structure constant
muB|9.2740100783e-24 J / T|Bohr magneton
muN|5.0507837461e-27 J / T|Nuclear magneton
mue|-9.2847647043e-24 J / T|Magnetic moment of the electron
mup|1.41060679736e-26 J / T|Magnetic moment of the proton
R0|Nav k|Molar gas constant
V0|273.15 R0 K / atm|Molar volume of an ideal gas
Np||Neper
dB|ln(10) Np / 20|Decibel
mfi|mi + ft + in|Miles, feet and inches
vol|gal + qt + pt + cup + ozfl + tbsp + tsp|Gallons down to teaspoons
hms|wk + day + hr + min + s|Weeks down to seconds
tpo|ton + lb + oz|Tons, pounds and ounces
""";

    static final Map<String, UnitTable.Unit> BY_NAME = read();

    private StandardUnits() {}

    private static Map<String, UnitTable.Unit> read() {
        Map<String, UnitTable.Unit> units = new LinkedHashMap<>();
        TABLE.lines().map(line -> line.split("\\|", -1)).forEach(fields -> {
            for (String name : fields[0].split(" ", -1))
                units.put(name, new UnitTable.Unit(name, fields[1], fields[2]));
        });
        return Collections.unmodifiableMap(units);
    }
}

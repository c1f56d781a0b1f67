"""The project of a box barge, 60 x 12 x 8 m, for the tests of the booklet."""

NAME = "=1+1 <b>Ñandú</b> & $x^2$"
BARGE = f"""
format = 1
criteria = ["is-code.general"]
[ship]
name = "{NAME}"
hull = {{ box = [0, 60, -6, 6, 0, 8] }}
length = 60.0
[[lightship]]
name = "Steel"
mass = 1500
cog = [30, 0, 4]
[[tank]]
name = "Fuel"
shape = {{ box = [20, 30, -4, 4, 0, 3] }}
density = 0.85
[[opening]]
name = "Vent"
at = [30, -5, 9]
[[condition]]
name = "Departure"
weights = [{{ name = "Cargo", mass = 1350, cog = [29.5, 0.1, 4.3] }}]
tanks = {{ Fuel = 50 }}
[booklet]
yard = "Yard"
revision = "B"
notes = ["Keep the stern door shut."]
drafts = [3.5, 3.75, 4.1, 4.5]
trims = [0.5]
"""

# ogive march: a cone of Fangman's Table 2, at 100,000 feet.
body: cone
angle: 20
mach: 2
pressure: 1090.16
temperature: 227.13

# ogive march: Butler's delta wing by the conservative march, almost to its trailing edge.
body: butler
mach: 3.5
stations: 0.417, 0.55, 0.683, 0.99

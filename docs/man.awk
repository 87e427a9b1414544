# Fills in ogive.1.in, the second file, from the first: the table that `ogive help options` prints.
function roff(text) {
  gsub(/\\/, "\\e", text)
  gsub(/`/, "", text)
  gsub(/^ +| +$/, "", text)
  return text
}

NR == FNR {
  if (FNR <= 2) next
  split($0, cell, "|") # option, meaning, values, default, commands
  options = options ".TP\n\\fB\\-" roff(cell[2]) "\\fR (" roff(cell[6]) ")\n\\&" roff(cell[3]) ".\n"
  if (roff(cell[4]) != "") options = options "Values: " roff(cell[4]) ".\n"
  if (roff(cell[5]) != "") options = options "Default: " roff(cell[5]) ".\n"
  next
}

$0 == "@OPTIONS@" { printf "%s", options; next }
{ sub(/@VERSION@/, version); print }

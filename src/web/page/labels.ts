// The plain names that the page gives to the command line's options and to their values.

const OPTIONS = new Map([
  ["machine", "Machine"],
  ["lang", "Language"],
  ["rules", "Rules"],
  ["numbering", "Numbers of the δs"],
  ["scope", "Scope"],
  ["strategy", "Order of evaluation"],
  ["compat", "32-bit integers, as in the course"],
  ["with-defines", "Trace each define too"],
  ["names", "Read xy as"],
  ["numerals", "Read numbers as"],
  ["eta", "Take η steps too"],
  ["read-back", "Say what the result stands for"],
  ["max-steps", "Step limit"],
  ["define", "Definitions"],
  ["explain", "Explain each row"],
  ["rows", "Only these rows"],
  ["blank", "Columns to leave empty"],
  ["title", "Title"],
  ["layout", "LaTeX for"],
  ["reveal", "Slides show one more row at a time"],
  ["standalone", "A whole LaTeX document"],
  ["ascii", "ASCII only"],
  ["compact", "Join rows with the same rule"],
]);

const VALUES = new Map([
  ["lang=rpal", "RPAL"],
  ["lang=lambda", "λ-notation"],
  ["lang=l3", "L3"],
  ["lang=scheme", "Scheme"],
  ["rules=full", "all 13"],
  ["rules=basic", "basic (1 to 5)"],
  ["numbering=depth", "depth first"],
  ["numbering=breadth", "breadth first"],
  ["strategy=normal", "normal order"],
  ["strategy=applicative", "applicative order"],
  ["strategy=name", "call by name"],
  ["strategy=value", "call by value"],
  ["strategy=head", "head reduction"],
  ["names=letters", "two names"],
  ["names=words", "one name"],
  ["numerals=plain", "numbers"],
  ["numerals=church", "Church numerals"],
]);

export function optionLabel(name: string): string {
  return OPTIONS.get(name) ?? name;
}

export function valueLabel(name: string, value: string): string {
  return VALUES.get(`${name}=${value}`) ?? value;
}

/** "Order of evaluation: call by name". A switch that is on has only its name. */
export function settingLabel(name: string, value: string): string {
  return value === "on" ? optionLabel(name) : `${optionLabel(name)}: ${valueLabel(name, value)}`;
}

// Prints seeded random patterns and texts, each with node's verdict, as lines of JSON.
let seed = Number(process.argv[2]);
const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
const pick = (options) => options[below(options.length)];
const times = (most, make) => Array.from({ length: below(most + 1) }, make).join("");

const atoms = String.raw`a b c . é 😀 \d \w \W \s [ab] [^a] [a-c\d] [] [^] \p{L} \u{1F600} \x61 \1 \2 \k<n>`;
const repeats = ["", "", "", "*", "+", "?", "{2}", "{0,2}", "{1,}", "*?", "+?", "??", "{1,3}?"];

function term(depth) {
  const kind = below(depth > 2 ? 6 : 10);
  if (kind < 5) return pick(atoms.split(" ")) + pick(repeats);
  if (kind < 6) return pick(["^", "$", "\\b", "\\B"]);
  if (kind < 7) return pick(["(?=", "(?!", "(?<=", "(?<!"]) + pattern(depth + 1) + ")";
  return pick(["(", "(", "(?:", "(?<n>"]) + pattern(depth + 1) + ")" + pick(repeats);
}

function pattern(depth) {
  const sequence = () => term(depth) + times(2, () => term(depth));
  return sequence() + (below(3) ? "" : "|" + sequence());
}

// ECMA-262 tries only the places between code points. V8's own search also tries within a pair.
function finds(sticky, text) {
  let place = 0;
  for (const character of [...text, ""]) {
    sticky.lastIndex = place;
    if (sticky.test(text)) return true;
    place += character.length;
  }
  return false;
}

for (let made = 0; made < Number(process.argv[3]);) {
  const source = below(2) ? `^(?:${pattern(0)})$` : pattern(0);
  let sticky;
  try {
    sticky = new RegExp(source, "uy");
  } catch {
    continue;
  }
  const texts = Array.from({ length: 8 }, () => times(6, () => pick([..."aaabbc1 é😀\n"])));
  console.log(JSON.stringify({ source, texts, verdicts: texts.map((t) => finds(sticky, t)) }));
  made++;
}

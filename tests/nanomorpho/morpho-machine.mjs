// Runs the Morpho assembly that `--emit=masm` writes: node morpho-machine.mjs FILE...
// Each FILE's output goes to FILE.out, with a last line "failed" after a run-time error.
//
// It shares nothing with the compiler's runtime, so it checks that too. Integers are BigInts here,
// doubles are numbers, and a character is an array of one string.
import { readFileSync, writeFileSync } from "node:fs";

class Failure extends Error {}

const isNumber = (value) => typeof value === "bigint" || typeof value === "number";
const isFalse = (value) => value === null || value === false;
const wrap = (integer) => BigInt.asIntN(32, integer);

function doubleText(value) {
  if (!Number.isFinite(value)) {
    return String(value);
  }
  const size = Math.abs(value);
  if (size === Number.MIN_VALUE) {
    return value.toExponential(1).toUpperCase();
  }
  const plain = size === 0 || (size >= 1e-3 && size < 1e7);
  const [digits, exponent] = (plain ? String(size) : size.toExponential()).split(/e\+?/);
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  return sign + digits + (digits.includes(".") ? "" : ".0") + (plain ? "" : `E${exponent}`);
}

const text = (value) => (typeof value === "number" ? doubleText(value) : String(value));

const arithmetic = (compute, divides) => (left, right) => {
  const integers = typeof left === "bigint" && typeof right === "bigint";
  if (!isNumber(left) || !isNumber(right) || (divides && integers && right === 0n)) {
    throw new Failure();
  }
  return integers ? wrap(compute(left, right)) : compute(Number(left), Number(right));
};

// Two values in a form that JavaScript compares rightly, or null if they have no order.
function comparable(left, right) {
  if (isNumber(left) && isNumber(right)) {
    return [Number(left), Number(right)];
  }
  const strings = typeof left === "string" && typeof right === "string";
  const characters = Array.isArray(left) && Array.isArray(right);
  return strings || characters ? [String(left), String(right)] : null;
}

const ordering = (compare) => (left, right) => {
  const pair = comparable(left, right);
  if (!pair) {
    throw new Failure();
  }
  return compare(...pair);
};

function equal(left, right) {
  const [first, second] = comparable(left, right) ?? [left, right];
  return first === second;
}

const basis = (output) => ({
  "+[f2]": arithmetic((a, b) => a + b),
  "-[f2]": arithmetic((a, b) => a - b),
  "*[f2]": arithmetic((a, b) => a * b),
  "/[f2]": arithmetic((a, b) => a / b, true),
  "%[f2]": arithmetic((a, b) => a % b, true),
  "-[f1]": (value) => arithmetic((a) => -a)(value, value),
  "+[f1]": (value) => arithmetic((a) => a)(value, value),
  "++[f2]": (a, b) => text(a) + text(b),
  "==[f2]": equal,
  "!=[f2]": (a, b) => !equal(a, b),
  "<[f2]": ordering((a, b) => a < b),
  "<=[f2]": ordering((a, b) => a <= b),
  ">[f2]": ordering((a, b) => a > b),
  ">=[f2]": ordering((a, b) => a >= b),
  "writeln[f1]": (value) => {
    output.push(`${text(value)}\n`);
    return value;
  },
});

function literal(source) {
  if (/^["']/.test(source)) {
    const letters = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r" };
    const content = source
      .slice(1, -1)
      .replace(/\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(.))/g, (_, octal, letter) =>
        octal ? String.fromCharCode(parseInt(octal, 8)) : (letters[letter] ?? letter),
      );
    return source[0] === "'" ? [content] : content;
  }
  if (/^\d/.test(source)) {
    return source.includes(".") ? Number(source) : wrap(BigInt(source));
  }
  return JSON.parse(source);
}

// Gives one list of instructions, and the place in it of each function and label.
function assemble(source) {
  const module = /^"(?:[^"\\]|\\.)*\.mexe" = main in\n!\{\{\n(.*)\}\}\*BASIS;\n$/s.exec(source);
  const code = [];
  const places = new Map();
  for (const line of module[1].split("\n").slice(0, -1)) {
    const place = /^(?:#"(.*)" =|(_\d+):)$/.exec(line);
    if (place && !places.has(place[1] ?? place[2])) {
      places.set(place[1] ?? place[2], code.length);
    } else if (line === "];") {
      code.push(["the end of a function"]);
    } else if (line !== "[") {
      const [, name, operand] = /^\((\w+) ?(.*)\)$/.exec(line);
      const call = name === "Call" && /^#"(.*)" (\d+)$/.exec(operand);
      const value = name === "MakeVal" ? literal(operand) : operand;
      code.push(call ? [name, call[1], Number(call[2])] : [name, value]);
    }
  }
  return { code, places };
}

function run({ code, places }, output) {
  const builtIn = basis(output);
  const callers = [];
  let stack = [];
  let accumulator = null;
  let next = places.get("main[f0]");
  const slot = (position) => {
    if (position >= stack.length) {
      throw new Error(`there is no variable ${position}`);
    }
    return position;
  };
  const instructions = {
    MakeVal: (value) => (accumulator = value),
    Push: () => stack.push(accumulator),
    Fetch: (position) => (accumulator = stack[slot(position)]),
    Store: (position) => (stack[slot(position)] = accumulator),
    Not: () => (accumulator = isFalse(accumulator)),
    Go: (label) => (next = places.get(label)),
    GoFalse: (label) => isFalse(accumulator) && instructions.Go(label),
    GoTrue: (label) => isFalse(accumulator) || instructions.Go(label),
    Return: () => ({ stack, next } = callers.pop() ?? { next: null }),
    Call: (name, count) => {
      const given = count > 0 ? [...stack.splice(stack.length - count + 1), accumulator] : [];
      if (places.has(name)) {
        callers.push({ stack, next });
        stack = given;
        next = places.get(name);
      } else {
        accumulator = builtIn[name](...given);
      }
    },
  };
  while (next !== null) {
    const [name, first, second] = code[next++];
    instructions[name](first, second);
  }
}

for (const path of process.argv.slice(2)) {
  const output = [];
  try {
    run(assemble(readFileSync(path, "utf8")), output);
  } catch (error) {
    if (!(error instanceof Failure)) {
      throw error;
    }
    output.push("failed\n");
  }
  writeFileSync(`${path}.out`, output.join(""));
}

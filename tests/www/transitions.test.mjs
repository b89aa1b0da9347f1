// Delimited text on its way into a table and out of it, and rows that are typed by name.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { draftOf, load } from "./page.mjs";

const page = await load(
  ...["roles", "rowEdits", "listing"].map((name) => `worlds/table/sheet/${name}.ts`),
  "presets/blank.ts",
);
const files = await load("../pkg/files/files.js");
files.initSync({ module: readFileSync(new URL("../../pkg/files/files_bg.wasm", import.meta.url)) });

const BLANK = draftOf(JSON.parse(page.BLANK_DIAGRAM)).world;
const cut = (text) => files.cutCells(new TextEncoder().encode(text)).rows;

function guess(text, signals = []) {
  const rows = cut(text);
  const hasHeader = page.seemsToHaveHeader(rows, files.standardNames);
  const columns = page.guessColumns(rows, hasHeader, files.standardNames, signals);
  const roles = columns.map(({ role, name }) => (role === "signal" ? `[${name}]` : role)).join(" ");
  return { roles, read: page.readRows(rows, hasHeader, columns) };
}

const tableOf = (text) => page.replaceRows(BLANK, guess(text).read, []);
const cellsIn = (table) => table.rows.map((row) => page.cellsOf(page.listingOf(table), row));
const startsOf = ({ states }) => Object.fromEntries(states.map(({ name, start }) => [name, start]));

test("roles come from headers, and otherwise from the order and the sums", () => {
  for (const [text, roles, signals] of [
    ["s0,a,s1,0.5,3\ns0,a,s0,0.5,1", "state action next probability reward"],
    ["s0\ta\ts1\tp\t3\t1\ns0\ta\ts0\t1 - p\t1\t0", "state action next probability reward [risk]", ["risk"]],
    ["x;go;0,25;y;2\nx;go;0,75;x;0", "state action probability next reward"],
    ["0 0 1 5 1\n1 0 1 7 1", "state action next reward probability"],
    ["t 0 0 1 5 0.4\nt 0 0 0 7 0.6", "ignore state action next reward probability"],
    [",to,from,act,cost,P,note\n0,b,a,go,2,1,far", "ignore next state action [cost] probability ignore"],
    ["von,tu,nach,W,Lohn,Lärm\na,go,b,1,2,3", "state action next probability reward [Lärm]"],
    ["(0 0),N,(0 1),0.7\n(0 0),N,(0 0),0.3", "state action next probability"],
  ])
    assert.equal(guess(text, signals).roles, roles, text);
});

test("lines that are no transitions are reported, and an empty state repeats the one above", () => {
  const { read } = guess("# a b c d e f g\nstates 2\na go b 0.5 1\na go a 0.5 0\ndiscount 0.8");
  assert.deepEqual(
    read.leftOut.map(([first]) => first),
    ["#", "states", "discount"],
  );
  assert.deepEqual(cellsIn(tableOf("state,action,next,p,r\na,go,b,25%,1\n,,a,3/4,\n,stay,a,1,−2")), [
    ["a", "go", "b", 0.25, 1],
    ["a", "go", "a", "3/4", 0],
    ["a", "stay", "a", 1, -2],
  ]);
});

test("only text with even rows of three cells or more is offered", () => {
  const texts = ["a,b,c\nd,e,f", "SFF\nFFG", '{ "a": 1, "b": 2,\n"c": 3, "d": 4 }', "one line of words"];
  assert.deepEqual(
    texts.map((text) => page.looksLikeRows(cut(text))),
    [true, false, false, false],
  );
});

test("copied rows hold no spreadsheet formula, and come back as they were", () => {
  const rows = [
    { state: "=1+1", action: '@say "a"', next: "b;=2", cells: ["p", "-cost", "-1"] },
    { state: "b;=2", action: "go on", next: "=1+1", cells: ["1", "0.5", "0"] },
  ];
  const table = page.replaceRows(BLANK, { signals: ["+risk"], rows }, []);
  const text = page.asText(page.listingOf(table));
  assert.doesNotMatch(text, /(^|[\t;])"?([=+@]|-\D)/m);
  assert.deepEqual(tableOf(text), table);
});

test("new rows keep the start, the parameters and the signals that have a constraint", () => {
  const parameters = [{ name: "p", value: 0.5, min: 0, max: 1 }];
  const old = { ...tableOf("s,a,next,p,r,risk,mud\nb,go,a,1,0,2,3\na,go,gone,1,0,0,0"), parameters };
  const { read } = guess("s,a,next,p,r,heat\na,run,b,1,5,7");
  const replaced = page.replaceRows(old, read, ["risk"]);
  assert.deepEqual(startsOf(replaced), { b: 1, a: 0 });
  assert.deepEqual([replaced.actions, replaced.signals], [["run"], ["risk", "heat"]]);
  assert.deepEqual(replaced.parameters, parameters);
  assert.deepEqual(cellsIn(replaced), [["a", "run", "b", 1, 5, 0, 7]]);
  assert.deepEqual(cellsIn(page.addNamedRows(old, read)), [
    ["b", "go", "a", 1, 0, 2, 3, 0],
    ["a", "go", "gone", 1, 0, 0, 0, 0],
    ["a", "run", "b", 1, 5, 0, 0, 7],
  ]);
});

test("a new name makes a state or an action, and correcting it leaves nothing behind", () => {
  const table = tableOf("a,go,b,1,0\nb,go,a,1,0");
  for (const part of ["state", "action", "next"]) {
    const mistyped = page.setName(table, 1, part, "typo");
    assert.ok(cellsIn(mistyped)[1].includes("typo"));
    assert.deepEqual(page.setName(mistyped, 1, part, { state: "b", action: "go", next: "a" }[part]), table);
  }
  assert.deepEqual(startsOf(page.setName(tableOf("a,go,b,1,0"), 0, "state", "c")), { b: 0, c: 1 });
});

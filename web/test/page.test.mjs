import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { seeded } from "../../js/test/graphs.mjs";
import { file, pageTest, program, root, scratch } from "./browser.mjs";

const example = (name) => file(name, readFileSync(join(root, "examples", name)));
const partners = "source,target,weight\nP1,P3,7.5\nP2,P4,7\nP5,P6,6\n";
const roster = file("roster.csv", "name,team,phone\nA,x,1\nB,x,2\nC,y,3\nD,y,4\nE,z,5\nF,z,6\n");
const rowsOf = (csv) => csv.trim().split("\n").slice(1).map((row) => row.split(","));

function staticPage() {
  execFileSync(program, ["-o", scratch], { cwd: root });
  return pathToFileURL(join(scratch, "index.html")).href;
}

pageTest("a list of pairs, from file to download, with no server", async (user, page) => {
  await user.choose(example("partners.csv"));
  await user.sees("#reading", /7 names.*10 possible pairs: P1 with P2 \(8\)/);
  await user.solve("3 pairs, total score 20.5");
  await user.sees("#outcome", /Proven best.*1 left over: P7/);
  assert.ok(await page.getByRole("img").evaluate((img) => img.decode().then(() => img.naturalWidth > 0)));
  assert.equal(await user.download(), partners);
  await page.getByLabel("lowest total").check();
  assert.ok(await page.locator("#outcome").isHidden(), "the result outlives its choices");
  await user.solve("3 pairs, total cost 11");
}, { url: staticPage });

pageTest("the kind of table is guessed", async (user, page) => {
  for (const [i, [kind, text]] of [
    ["rows", "name,team\nA,x\nB,x\nC,y\n"],
    ["rows", "team,name,age\nx,A,30\nx,B,41\ny,C,29\n"],
    ["rows", "Ann Lee\nBo Chan\nCy\nDi Fox\n"],
    ["rows", "city,lat,lon\nA,1,2\nB,3,4.5\nC,5,6\n"],
    ["rows", "x,y\n0.5,1.5\n2.5,3.5\n4.25,1\n"],
    ["rows", "name,age,height,hours\nA,30,170,4\nB,41,165,5\nC,29,180,6\n"],
    ["rows", "Vorname;Abteilung\nA;x\nB;x\nC;y\n"],
    ["pairs", "Ann Bo\nBo Cy\nCy Di\n"],
    ["pairs", "a b\nc d\n"],
    ["pairs", "source,target\na,b\nc,d\n"],
    ["pairs", "who,whom,score\na,b,1\nb,c,2\n"],
    ["pairs", "name,partner,score\na,x,1\na,y,2\nb,x,4\n"],
    ["pairs", "mentor,student,fit\nM1,S1,3\nM1,S2,4\nM2,S1,5\n"],
    ["grid", ",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n"],
    ["grid", ",a,b,c,Total\na,0,1,2,3\nb,1,0,3,4\nc,2,3,0,5\n"],
    ["grid", "worker,job 1,job 2,job 3\nA,1,2,3\nB,4,5,7\n"],
  ].entries()) {
    await user.choose(file(`table-${i}.txt`, text));
    assert.equal(await page.locator("[name=kind]:checked").inputValue(), kind, text);
  }
});

pageTest("the reading can be corrected", async (user, page) => {
  await user.choose(file("costs.csv", "3,1,7,9\n2,8,4,9\n6,5,9,9\n"));
  await page.getByLabel("A grid").first().check();
  await user.sees("#reading", /3 names in the first group.*4 names in the second/);
  await page.getByLabel("lowest total").check();
  await user.solve("3 pairs, total cost 11");

  await user.choose(file("wishes.csv", "from,to,score,years\na,b,5,1\nb,a,1,1\nb,c,4,9\nc,b,4,9\nc,d,9,2\n"));
  await user.sees(".notices", "“Both must list each other”");
  await page.getByLabel("Both must list each other").check();
  await user.unfold("Correct how it is read");
  await page.getByLabel("A pair listed twice gets").selectOption("the sum");
  await user.solve("1 pair, total score 8");
  await page.getByLabel("The number is in").selectOption("years");
  await user.solve("1 pair, total score 18");

  await user.choose(file("old.csv.gz", gzipSync(Buffer.from("source,target\n\xc0\xed\xff,\xce\xeb\xff\n", "latin1"))));
  await user.unfold("Correct how it is read");
  await page.getByLabel("Text encoding").fill("windows-1251");
  await user.solve("1 pair");
  assert.equal(await user.download(), "\ufeffsource,target\nАня,Оля\n");
});

pageTest("pasting and dropping", async (user, page) => {
  await page.getByLabel("Paste cells").fill("\ta\tb\tc\na\t0\t5\t2\nb\t5\t0\t3\nc\t2\t3\t0\n");
  await user.solve("1 pair, total cost 2");
  await page.getByLabel("Paste cells").fill("Ann Lee\nBo Chan\nAnn O'Hara\nZoë Fox");
  await user.sees("#reading", "4 names: Ann Lee, Bo Chan");
  await user.solve("2 pairs");
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["name,x\nR1,0\nR2,10\n"], "riders.csv"));
    dataTransfer.items.add(new File(["name,x\nD1,9\nD2,50\nD3,2\n"], "drivers.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await user.sees("#previews", "drivers.csv");
  await user.solve("2 pairs, total difference 3");
  await user.sees("#outcome", "1 left over in the second group: D2");
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "from\tto\nu\tv\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await user.sees("#reading", "u with v");
});

pageTest("history and rounds", async (user, page) => {
  await user.choose(roster);
  await user.tick("Partners must differ in", "team");
  await user.solve(/^3 pairs$/);
  const ring = await user.download(() => page.getByRole("button", { name: "Picture" }).click());
  assert.deepEqual([ring.match(/<path /g).length, ring.match(/>[A-F]</g).length], [3, 6]);
  const earlier = await user.download();
  await user.unfold("Earlier pairs");
  await page.getByLabel("Add files of pairs").setInputFiles(file("may.csv", earlier));
  await page.getByLabel("Or type them").fill("A, Gone");
  await page.getByLabel("Rounds").fill("2");
  await user.solve("2 rounds");
  await user.sees("#outcome", /Each round is proven best.*Gone/);
  const pairs = [...rowsOf(earlier), ...rowsOf(await user.download()).map((row) => row.slice(1))].map(([u, v]) => u + v);
  assert.ok(pairs.length >= 8);
  assert.deepEqual([...new Set(pairs)], pairs);
  assert.deepEqual(pairs.filter((pair) => ["AB", "CD", "EF"].includes(pair)), []);
  await page.getByLabel("Rounds").fill("9");
  await user.solve(/[34] rounds/);
  await user.sees("#outcome", /The pairs run out in round [45]/);
  await page.getByRole("button", { name: "Remove may.csv" }).click();
  await page.getByLabel("Rounds").fill("1");
  await page.getByLabel("Or type them").fill("A, C\nA, D\nA, E\nA, F");
  await user.solve("2 pairs");
});

pageTest("each condition has its effect, and its proof", async (user, page) => {
  await user.choose(file("study.csv", "id,arm,age\nA,t,20\nB,t,40\nC,c,21\nD,c,23\nE,c,48\n"));
  for (const title of ["Pair only across", "Limit how far", "More choices"]) {
    await user.unfold(title);
  }
  await page.getByLabel("joins a pair").check();
  await user.solve("2 pairs, total difference 9");
  await user.sees("#outcome", /Proven best.*C, joined by D.*Nobody is left/);
  await page.getByLabel("The two groups are in").selectOption("arm");
  await user.sees("#reading", "2 names in the first group (arm = t)");
  for (const [label, value, headline] of [
    ["Exactly this many", "1", "1 pair, total difference 1"],
    ["Cost of leaving", "2", "1 pair, total difference 1"],
    ["Partners for each in the first", "2", "3 pairs, total difference 12"],
    ["Greatest gap in age", "5", "1 pair, total difference 1"],
    ["Greatest difference overall", "0.5", /^0 pairs$/],
    ["Shuffle ties", "7", "2 pairs, total difference 9"],
  ]) {
    await page.getByLabel(label).fill(value);
    await user.solve(headline);
    await user.sees(".proof", "Proven best");
    await page.getByLabel(label).fill("");
  }
  await page.getByLabel("Add a file of partners").setInputFiles(file("places.csv", "A,3\nB,0\n"));
  await user.sees("#capacity-files", "places.csv");
  await user.solve("3 pairs, total difference 32");
  const table = await user.download(() => page.getByRole("button", { name: "Your table" }).click());
  assert.match(table, /^id,arm,age,partner/);
});

pageTest("errors name the row and the cause", async (user, page) => {
  await user.choose(file("scores.csv", "source,target,score\na,b,1\nb,c,2\nc,d,an edge\nd,e,3\n"));
  await user.sees("#reading-fault", /Row 4 of scores.csv:.*"an edge".*not a/);
  await user.solve("No result");
  await user.choose(file("ages.csv", "name,age\nA,30\nB,\nC,41\nD,35\n"));
  await user.sees("#reading-fault", /Row 3 of ages.csv: Column "age": the value is missing/);
  await user.tick("Compare partners by", "age");
  await user.solve("2 pairs");
  await user.choose(file("star.csv", "from,to\nhub,a\nhub,b\nhub,c\n"));
  await page.getByLabel("Nobody may be left over").check();
  await user.solve("No result");
  await user.sees("#outcome", /Not everyone can be paired.*Each of a, b, c needs a partner from among hub/);
});

pageTest("names stay text", async (user, page) => {
  const names = ["<script>alert(1)</script>", "<img src=x onerror=alert(2)>", "=1+1", "</text><b>&amp;"];
  for (const text of [`source,target\n${names[0]},${names[1]}\n${names[2]},${names[3]}\n`, `name,<i>team\n${names.map((name) => `${name},x\n`).join("")}`]) {
    await user.choose(file(`<u>${text.length}.csv`, text));
    await user.solve("2 pairs");
    assert.deepEqual((await page.locator("#outcome td").allTextContents()).sort(), names.toSorted());
    assert.equal(await page.locator("main :is(script, i, u, img[onerror])").count(), 0);
    assert.match(await user.download(), /'=1\+1/);
    const svg = await user.download(() => page.getByRole("button", { name: "Picture" }).click());
    assert.ok(svg.includes("&lt;script&gt;") && !svg.includes("<script"));
  }
});

pageTest("by keyboard alone", async (user, page) => {
  const tabTo = async (name) => {
    for (let presses = 0; presses < 60; presses++) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((text) => (document.activeElement.labels?.[0] ?? document.activeElement).textContent.trim().startsWith(text), name)) {
        return;
      }
    }
    assert.fail(`Tab never reaches ${name}`);
  };
  const choosing = page.waitForEvent("filechooser");
  await tabTo("Choose a file");
  await page.keyboard.press("Space");
  await (await choosing).setFiles(example("partners.csv"));
  await user.sees("#reading", "7 names");
  await tabTo("As many pairs as possible, with the highest");
  await page.keyboard.press("ArrowDown");
  await tabTo("Find the pairs");
  await page.keyboard.press("Enter");
  await user.sees("#outcome h2", "total cost 11");
  await tabTo("Download the pairs");
  assert.equal(rowsOf(await user.download(() => page.keyboard.press("Enter"))).length, 3);
});

pageTest("every example works at a phone's width", async (user, page) => {
  const fits = async () => {
    await page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  };
  const examples = await page.locator("#examples button").all();
  assert.ok(examples.length >= 3);
  for (const button of examples) {
    await button.click();
    await user.solve(/pairs|rounds/);
    await user.sees(".proof", /proven best/i);
    await fits();
  }
  await user.choose(file(`${"long".repeat(30)}.csv`, `name,${"wide".repeat(30)}\n${"A".repeat(200)},1\nB,2\n`));
  await user.solve("1 pair");
  await fits();
}, { viewport: { width: 320, height: 640 } });

pageTest("a long solve shows progress and can be stopped", async (user, page) => {
  const random = seeded(1);
  await user.choose(file("many.csv", `name,x,y\n${Array.from({ length: 20000 }, (_, i) => `P${i},${random()},${random()}\n`).join("")}`));
  await page.getByLabel("Rounds").fill("1000");
  await page.getByRole("button", { name: "Find the pairs" }).press("Enter");
  await user.sees("#busy", "Searching");
  await page.keyboard.press("Enter"); // the focus has gone to the stop button
  await user.sees("#outcome h2", "Stopped");
  assert.ok(await page.locator("#busy").isHidden());
  await user.choose(example("partners.csv"));
  await user.solve("3 pairs");
  assert.equal(await user.download(), partners);
});

// client.js LORRAINE ASSEMBLED COMPILED: debugs two_hunks.s and kinds.c with VS Code's own test client.
"use strict";

const assert = require("assert");
const fs = require("fs");
const { DebugClient } = require("@vscode/debugadapter-testsupport");

const [lorraine, assembled, compiled] = process.argv.slice(2);
const PATIENCE = 60000;

/**
 * @param {string} name
 * @param {string} remark
 */
function place(name, remark) {
    const path = fs.realpathSync(`${__dirname}/${name}`);
    const lines = fs.readFileSync(path, "utf8").split("\n");
    return { path, line: 1 + lines.findIndex((line) => new RegExp(`[;*] ${remark}( \\*/)?$`).test(line)) };
}

/**
 * @param {DebugClient} client
 * @param {string} scopeName
 * @param {string} name
 */
async function variable(client, scopeName, name) {
    const { stackFrames } = (await client.stackTraceRequest({ threadId: 1 })).body;
    const { scopes } = (await client.scopesRequest({ frameId: stackFrames[0].id })).body;
    const [{ variablesReference }] = scopes.filter((scope) => scope.name === scopeName);
    const { variables } = (await client.variablesRequest({ variablesReference })).body;
    return variables.filter((each) => each.name === name)[0].value.split(" ")[0];
}

/**
 * Stops in one hunk, then in another just after a write to COLOR00, and steps back to before that.
 * @param {string} program
 * @param {string} source
 * @param {string[]} remarks of the three lines
 * @param {string[]} colours after the write, and before it
 * @param {number} code that it returns
 */
async function debug(program, source, remarks, colours, code) {
    const [first, second, before] = remarks.map((remark) => place(source, remark));
    const client = new DebugClient(lorraine, "dap", "lorraine");
    client.defaultTimeout = PATIENCE;
    await client.start();
    await client.hitBreakpoint({ program, flags: ["--headless", "--rom=builtin", "--read-only"] }, first);
    await client.setBreakpointsRequest({ source: { path: second.path }, breakpoints: [{ line: second.line }] });
    await Promise.all([client.assertStoppedLocation("breakpoint", second), client.continueRequest({ threadId: 1 })]);
    assert.strictEqual(await variable(client, "Custom chips", "COLOR00"), colours[0]);
    await Promise.all([client.assertStoppedLocation("step", before), client.stepBackRequest({ threadId: 1 })]);
    assert.strictEqual(await variable(client, "Custom chips", "COLOR00"), colours[1]);
    await client.setBreakpointsRequest({ source: { path: second.path }, breakpoints: [] });
    const [exit] = await Promise.all([client.waitForEvent("exited"), client.continueRequest({ threadId: 1 })]);
    assert.strictEqual(exit.body.exitCode, code);
    await client.stop();
}

async function main() {
    await debug(assembled, "two_hunks.s", ["call", "count", "green"], ["$00F0", "$0F00"], 7);
    await debug(compiled, "kinds.c", ["call", "sum", "colour"], ["$00FF", "$0ABC"], 4);
    console.log("VS Code's test client has debugged both programs");
}

main().catch((error) => {
    console.error(error);
    process.exit(1);
});

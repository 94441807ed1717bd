// Starts `lorraine dap` for VS Code, and underlines the lines that the lint warns of.
"use strict";

const vscode = require("vscode");

/**
 * @param {import("vscode").DiagnosticCollection} warnings
 * @param {import("vscode").AdapterMessage} message
 */
function noteWarning(warnings, { event, body }) {
    if (event !== "output" || !body || !body.data || !body.data.lint || !body.source) {
        return;
    }
    const file = vscode.Uri.file(body.source.path);
    const line = new vscode.Range(body.line - 1, 0, body.line - 1, Number.MAX_SAFE_INTEGER);
    const warning = new vscode.Diagnostic(line, body.output.trim(), vscode.DiagnosticSeverity.Warning);
    warnings.set(file, [...(warnings.get(file) || []), warning]);
}

/** @param {import("vscode").ExtensionContext} context */
exports.activate = function (context) {
    const warnings = vscode.languages.createDiagnosticCollection("lorraine");
    context.subscriptions.push(
        warnings,
        vscode.debug.registerDebugAdapterDescriptorFactory("lorraine", {
            createDebugAdapterDescriptor({ workspaceFolder }) {
                const program = vscode.workspace.getConfiguration("lorraine").get("path", "lorraine");
                const cwd = workspaceFolder && workspaceFolder.uri.fsPath;
                return new vscode.DebugAdapterExecutable(program, ["dap"], { cwd });
            },
        }),
        vscode.debug.registerDebugAdapterTrackerFactory("lorraine", {
            createDebugAdapterTracker() {
                warnings.clear();
                return { onDidSendMessage: (message) => noteWarning(warnings, message) };
            },
        }),
    );
};

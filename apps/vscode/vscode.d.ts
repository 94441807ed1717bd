// The little of VS Code's interface that extension.js uses, so that it can be checked without a download.
declare module "vscode" {
    export interface Disposable { dispose(): unknown }
    export interface ExtensionContext { subscriptions: Disposable[] }
    export class Uri { static file(path: string): Uri; readonly fsPath: string }
    export class Range { constructor(startLine: number, startColumn: number, endLine: number, endColumn: number) }
    export enum DiagnosticSeverity { Error, Warning }
    export class Diagnostic { constructor(range: Range, message: string, severity: DiagnosticSeverity) }
    export class DebugAdapterExecutable { constructor(command: string, args: string[], options: { cwd?: string }) }

    export interface DiagnosticCollection extends Disposable {
        get(file: Uri): readonly Diagnostic[] | undefined;
        set(file: Uri, diagnostics: readonly Diagnostic[]): void;
        clear(): void;
    }

    export interface AdapterMessage {
        event?: string;
        body?: { output: string; line: number; source?: { path: string }; data?: { lint?: boolean } };
    }

    export const languages: { createDiagnosticCollection(name: string): DiagnosticCollection };
    export const workspace: { getConfiguration(section: string): { get<T>(key: string, usual: T): T } };
    export const debug: {
        registerDebugAdapterDescriptorFactory(type: string, factory: {
            createDebugAdapterDescriptor(session: { workspaceFolder?: { uri: Uri } }): DebugAdapterExecutable;
        }): Disposable;
        registerDebugAdapterTrackerFactory(type: string, factory: {
            createDebugAdapterTracker(): { onDidSendMessage(message: AdapterMessage): void };
        }): Disposable;
    };
}

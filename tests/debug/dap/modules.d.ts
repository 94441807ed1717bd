// The little of Node.js and of the test client that client.js uses, so that it can be checked without a download.
declare const __dirname: string;
declare const process: { argv: string[]; exit(status: number): never };

declare module "assert" {
    export function strictEqual<T>(actual: T, expected: T): void;
}

declare module "fs" {
    export function realpathSync(path: string): string;
    export function readFileSync(path: string, encoding: "utf8"): string;
}

declare module "@vscode/debugadapter-testsupport" {
    type Place = { path: string; line: number };
    type Answer<T> = Promise<{ body: T }>;

    export class DebugClient {
        constructor(runtime: string, executable: string, type: string);
        defaultTimeout: number;
        start(): Promise<void>;
        stop(): Promise<void>;
        hitBreakpoint(launch: object, place: Place): Promise<unknown>;
        assertStoppedLocation(reason: string, place: Place): Promise<unknown>;
        waitForEvent(name: "exited"): Answer<{ exitCode: number }>;
        setBreakpointsRequest(args: { source: { path: string }; breakpoints: { line: number }[] }): Answer<object>;
        continueRequest(args: { threadId: number }): Answer<object>;
        stepBackRequest(args: { threadId: number }): Answer<object>;
        stackTraceRequest(args: { threadId: number }): Answer<{ stackFrames: { id: number }[] }>;
        scopesRequest(args: { frameId: number }): Answer<{ scopes: { name: string; variablesReference: number }[] }>;
        variablesRequest(args: { variablesReference: number }): Answer<{ variables: { name: string; value: string }[] }>;
    }
}

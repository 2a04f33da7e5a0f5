// What every command is made of. Each loads what it needs only when it runs.
import type { Command } from "commander";
import type { Printer } from "./printer.js";

/** Runs a command and gives its exit code, or none if it keeps running. */
export type Action = (command: Command, printer: Printer) => Promise<number | undefined>;

/** Adds a command to the program, and gives it back to take its arguments and flags. */
export type AddCommand = (name: string, description: string, action: Action) => Command;

// Windows refuses to replace a file while another program has it open.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { replaceFile } from "../../src/project/replace.js";
import { scratch } from "../support/scratch.js";

const renameSync = await vi.hoisted(async () => {
  const { default: fs } = await import("node:fs");
  return vi.spyOn(fs, "renameSync");
});

afterEach(() => renameSync.mockReset());

const refusal = (code) => () => {
  throw Object.assign(new Error("held"), { code });
};
const replace = (folder) => replaceFile(join(folder, "a"), folder, (temporary) => writeFileSync(temporary, "new"));

test.each(["EPERM", "EBUSY"])("a rename that fails with %s is tried again", (code) => {
  const folder = scratch({ a: "old" });
  renameSync.mockImplementationOnce(refusal(code)).mockImplementationOnce(refusal(code));
  replace(folder);
  expect(renameSync).toHaveBeenCalledTimes(3);
  expect(readFileSync(join(folder, "a"), "utf8")).toBe("new");
});

test("a rename that fails for good leaves the old file, and no other", () => {
  const folder = scratch({ a: "old" });
  renameSync.mockImplementation(refusal("EIO"));
  expect(() => replace(folder)).toThrow("held");
  expect(readdirSync(folder)).toEqual(["a"]);
  expect(readFileSync(join(folder, "a"), "utf8")).toBe("old");
});

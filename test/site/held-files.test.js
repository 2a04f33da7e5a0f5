// Windows refuses to replace a file while another program has it open.
import { renameSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { messagesOf, project } from "./support.js";

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});

afterEach(() => renameSync.mockReset());

const refusal = (code) => () => {
  throw Object.assign(new Error("held"), { code });
};

test.each(["EPERM", "EBUSY"])("a rename that fails with %s is tried again", async (code) => {
  const site = project({ "a.html": "a" });
  renameSync.mockImplementationOnce(refusal(code)).mockImplementationOnce(refusal(code));
  expect(messagesOf(await site.build())).toEqual([]);
  expect(site.output()).toEqual({ "a.html": "a" });
});

test("files that stay held are an error, and only the first is waited for", async () => {
  const site = project({ "a.html": "a", "b.html": "b" });
  renameSync.mockImplementation(refusal("EPERM"));
  expect(messagesOf(await site.build())).toEqual([expect.stringContaining("cannot be written: held")]);
  expect(renameSync.mock.calls.filter(([, to]) => to.endsWith("b.html"))).toHaveLength(1);
  expect(site.output()).toEqual({});
});

// Gives each test a server of its own and the open page, and fails it on any error in the console.

import { test as base, expect } from "@playwright/test";
import { Bench } from "./bench.js";
import { startServer } from "./server.js";

export { expect };

export const test = base.extend({
  /** What follows `sectio serve`. */
  given: ["", { option: true }],

  server: async ({ given }, use) => {
    const server = await startServer(given.split(" ").filter(Boolean));
    await use(server);
    await server.stop();
  },

  /** A test that provokes errors gives a pattern for them. */
  expectedErrors: [null, { option: true }],

  bench: async ({ page, server, expectedErrors }, use) => {
    const errors = [];
    page.context().on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.context().on("weberror", (fault) => errors.push(fault.error().stack));
    page.context().on("request", (request) => {
      if (
        !request
          .url()
          .replace(/^blob:/, "")
          .startsWith(server.origin)
      )
        errors.push(`asked for ${request.url()}`);
    });
    await page.goto(server.address);
    await use(new Bench(page));
    expect(errors.filter((error) => !expectedErrors?.test(error))).toEqual([]);
  },
});

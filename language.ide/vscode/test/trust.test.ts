import assert from "node:assert/strict";
import { test } from "node:test";
import manifest from "../package.json";
import { withPolicy } from "../src/policy";

test("an untrusted workspace can change no setting", () => {
  assert.deepEqual(
    manifest.capabilities.untrustedWorkspaces.restrictedConfigurations,
    Object.keys(manifest.contributes.configuration.properties),
  );
});

test("the policy allows the style sheet and the script in the head, and no other", () => {
  const page = withPolicy(
    "<html><head><style>abc</style><script>abc</script></head><body><style>other</style><script>other</script></body></html>",
  );
  // The SHA-256 of "abc" is the first example of FIPS 180.
  const hash = Buffer.from("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad", "hex").toString(
    "base64",
  );
  assert.ok(page.startsWith('<html><head><meta http-equiv="Content-Security-Policy"'));
  assert.ok(page.includes(`"default-src 'none'; style-src 'sha256-${hash}'; script-src 'sha256-${hash}';`));
});

test("a page that cannot take the policy is refused", () => {
  assert.throws(() => withPolicy("<p>text</p>"), /no head/);
});

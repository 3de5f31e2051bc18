// Fills dist/ with all that the extension runs: its own bundle, and the Treelift jar. Copies in the licences.
import { build } from "esbuild";
import { copyFileSync, cpSync, existsSync, readFileSync, rmSync } from "node:fs";

const jar = "../../cli/target/treelift.jar";
if (!existsSync(jar)) {
  throw new Error(`${jar} is missing. Run "mvn -Dquick -DskipTests package" at the repository's root.`);
}
rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  metafile: true,
});
copyFileSync(jar, "dist/treelift.jar");

for (const name of ["LICENSE", "NOTICE", "licenses"]) {
  cpSync(`../../${name}`, name, { recursive: true });
}
const notice = readFileSync("NOTICE", "utf8");
for (const input of Object.keys(metafile.inputs)) {
  const folder = input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
  if (folder) {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    if (!notice.includes(` ${license}  ${name}@${version} `)) {
      throw new Error(`The extension bundles ${name}@${version}, under ${license}. Add it to NOTICE.`);
    }
  }
}

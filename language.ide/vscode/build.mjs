// Fills dist/ with all that the extension runs: its own bundle, and the Treelift jar.
import { build } from "esbuild";
import { copyFileSync, existsSync, rmSync } from "node:fs";

const jar = "../../cli/target/treelift.jar";
if (!existsSync(jar)) {
  throw new Error(`${jar} is missing. Run "mvn -Dquick -DskipTests package" at the repository's root.`);
}
rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
copyFileSync(jar, "dist/treelift.jar");

import { spawnSync } from 'node:child_process';

export default function setup() {
  const { status, stderr } = spawnSync('spark-submit', ['--version'], { encoding: 'utf8', timeout: 60_000 });
  if (status === 0) return;
  console.error(`These tests need PySpark, with spark-submit on the PATH, and Java 17 or later. For example:

  micromamba create -n spark -c conda-forge pyspark openjdk=17
  micromamba run -n spark npm run test:spark

With Java installed, "pip install pyspark" serves too.
${stderr ?? ''}`);
  process.exit(1);
}

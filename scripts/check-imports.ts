/** Fails when an import points the wrong way. */
import { findImportFaults } from "./import-rules.js";
import { projectRoot } from "./project.js";

const faults = findImportFaults(projectRoot);
console.log(faults.length > 0 ? faults.join("\n") : "Imports point one way.");
process.exitCode = faults.length > 0 ? 1 : 0;

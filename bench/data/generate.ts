/**
 * Writes the dataset that its argument gives as JSON. It has a process of its own because Linux starts
 * a child's peak memory at its parent's size, which would count against the engines.
 */
import { writeMissingFiles, type Dataset } from "./dataset.js";

writeMissingFiles(JSON.parse(process.argv[2] ?? "") as Dataset);

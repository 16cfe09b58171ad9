import type { Project } from "../../project/project.js";
export async function proposeSync(project: Project): Promise<string> { return project.root; }

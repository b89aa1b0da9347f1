// What the page takes from this folder once it is loaded.

import "./learning.css";

export { LearnerControls as Controls } from "./LearnerControls";
export { LearningStatus as Status } from "./LearningStatus";
export { LearningFigures as Figures } from "./views/LearningFigures";

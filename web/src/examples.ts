import classification from "../../examples/classification.curve";
import equation from "../../examples/equation.curve";
import equivalence from "../../examples/equivalence.curve";
import family from "../../examples/family.curve";
import paper from "../../examples/paper.curve";
import sweep from "../../examples/sweep.curve";
import whole from "../../examples/whole.curve";

export const FIRST = paper;

export const EXAMPLES = [
  { title: "Two branches in 3-space", name: "paper.curve", text: paper },
  { title: "A curve from its equation", name: "equation.curve", text: equation },
  { title: "Every Λ of a class", name: "classification.curve", text: classification },
  { title: "Are two curves the same?", name: "equivalence.curve", text: equivalence },
  { title: "Λ in a family", name: "family.curve", text: family },
  { title: "A whole plane curve", name: "whole.curve", text: whole },
  { title: "A sweep: τ against μ", name: "sweep.curve", text: sweep },
];

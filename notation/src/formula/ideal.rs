//! Fractional ideals, by how they were made. The plain style leaves the curve out, as a call on the current one does.

use algebroid_core::{Description, Ideal};

use super::{ANGLE, ELLIPSIS, Formula, Node, Printer, Sign};

impl Printer<'_> {
    pub fn ideal(&mut self, ideal: &Ideal) -> Formula {
        let (plain, typeset) = self.ideal_both_ways(ideal);
        Formula::either(plain, typeset)
    }

    fn ideal_both_ways(&mut self, ideal: &Ideal) -> (Formula, Formula) {
        if !self.take_room() {
            return (Formula(Node::Sign(ELLIPSIS)), Formula(Node::Sign(ELLIPSIS)));
        }
        let sign = |unicode, latex| Formula(Node::Sign(Sign(unicode, unicode, latex)));
        let named = |name, unicode, latex| (Formula::call(name, Vec::new()), sign(unicode, latex));
        let mut pair = |a, b| <(Vec<_>, Vec<_>)>::from_iter([a, b].map(|part| self.ideal_both_ways(part)));
        match ideal.description() {
            Description::Ring => (Formula::call("ideal", vec![Formula::integer(1)]), sign("𝒪", "\\mathcal{O}")),
            Description::Differentials => named("differentials", "Ω", "\\Omega "),
            Description::Normalization => named("normalization", "Ō", "\\overline{\\mathcal{O}}"),
            Description::MaximalIdeal => named("maximal_ideal", "𝔪", "\\mathfrak{m}"),
            Description::Conductor => named("conductor_ideal", "𝒞", "\\mathcal{C}"),
            Description::Canonical => named("canonical", "ω", "\\omega "),
            Description::Jacobian => named("jacobian", "𝒥", "\\mathcal{J}"),
            Description::Residues => named("residues", "ℛ", "\\mathcal{R}"),
            Description::Multiplier(c) => {
                let c = vec![self.number(&c.clone().into())];
                (
                    Formula::call("multiplier_ideal", c.clone()),
                    Formula::row([sign("𝒥", "\\mathcal{J}"), Formula::tuple(c)]),
                )
            }
            Description::Sum(a, b) => {
                let (plain, typeset) = pair(a, b);
                (Formula::sum(plain), Formula::sum(typeset))
            }
            Description::Product(a, b) => {
                let (plain, typeset) = pair(a, b);
                (Formula::product(plain), Formula::product(typeset))
            }
            Description::Intersection(a, b) => {
                let (plain, typeset) = pair(a, b);
                (Formula::call("intersect", plain), Formula(Node::Infix(Sign(" ∩ ", " ∩ ", " \\cap "), typeset)))
            }
            Description::Colon(a, b) => {
                let (plain, typeset) = pair(a, b);
                (Formula::call("colon", plain), Formula(Node::Infix(Sign(" : ", " : ", " : "), typeset)))
            }
            Description::Generated(generators) => {
                let generators: Vec<_> = generators.iter().map(|generator| self.expression(generator)).collect();
                (Formula::call("ideal", generators.clone()), Formula(Node::Bracketed(ANGLE, generators)))
            }
            Description::Power(base, n) => {
                let (plain, typeset) = self.ideal_both_ways(base);
                (Formula(Node::Power(plain.into(), *n)), Formula(Node::Power(typeset.into(), *n)))
            }
            Description::Shifted(base, by) => {
                let (plain, typeset) = self.ideal_both_ways(base);
                let element = Formula::call("element", by.iter().map(|&k| Formula::symbol("t").power(k)).collect());
                (Formula::product([element.clone(), plain]), Formula::product([element, typeset]))
            }
            Description::Projected(base, branches) => {
                let (plain, typeset) = self.ideal_both_ways(base);
                let numbers = branches.iter().map(|branch| Formula::digits(branch + 1));
                [plain, typeset]
                    .map(|of| Formula::call("project", [of].into_iter().chain(numbers.clone()).collect()))
                    .into()
            }
            _ => (Formula::text("ideal"), Formula::symbol("I")),
        }
    }
}
